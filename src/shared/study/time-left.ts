/** Too soon after the start, the pace is that of workers warming up. */
const SETTLING_MS = 1000;

/** Such as "3 min". */
export function roughTime(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Such as "about 3 min left"; empty until there is a pace to go by. */
export function timeLeft(elapsedMs: number, done: number, remaining: number): string {
  if (elapsedMs < SETTLING_MS || done === 0 || remaining === 0) return '';
  return `about ${roughTime((elapsedMs * remaining) / done / 1000)} left`;
}
