/** Too soon after the start, the pace is that of workers warming up. */
const SETTLING_MS = 1000;

/** Such as "about 3 min left"; empty until there is a pace to go by. */
export function timeLeft(elapsedMs: number, done: number, remaining: number): string {
  if (elapsedMs < SETTLING_MS || done === 0 || remaining === 0) return '';
  const seconds = Math.ceil((elapsedMs * remaining) / done / 1000);
  if (seconds < 100) return `about ${seconds} s left`;
  return seconds < 6000 ? `about ${Math.round(seconds / 60)} min left` : `about ${(seconds / 3600).toFixed(1)} h left`;
}
