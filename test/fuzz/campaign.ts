// Every case has a seed of its own. FUZZ_SECONDS=60 runs each campaign for that much CPU time, on new seeds, with caps on
// time and memory; FUZZ_CASE=12 repeats one case, and leaves any file of prices in the temporary folder.
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Dice } from './mutations';

const { FUZZ_SECONDS, FUZZ_CASE, FUZZ_FROM = '1000000' } = process.env;
/** Of CPU for one case, and of memory for the process. No input here is over a few megabytes. */
const CAPS = { seconds: 5, megabytes: 1500 };

const MOST_SHOWN = 8;

export type Ending = 'read' | 'refused';

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** Text for the user must hold nothing that leaked from the program. */
export function expectPlainWords(text: string, input = ''): void {
  const leaks = text.match(/undefined(?!-)|NaN|Infinity|\[object|Invalid Date|(?!\n)\p{Cc}/gu) ?? [];
  expect(
    leaks.filter((leak) => /\p{Cc}/u.test(leak) || !input.includes(leak)),
    text.slice(0, 400),
  ).toEqual([]);
}

/** `attempt` makes an input, and throws unless it ends in a sound result or a clear refusal. Both must happen. */
export function campaign(name: string, cases: number, attempt: (dice: Dice) => Ending | Promise<Ending>): void {
  it(`${name} end in a result or a clear refusal`, { timeout: FUZZ_SECONDS ? Infinity : undefined }, async () => {
    if (FUZZ_CASE) return void (await attempt(new Dice(`${name} ${FUZZ_CASE}`)));
    const tally = { read: 0, refused: 0, slowest: 0 };
    const faults = new Map<string, string>();
    const [first, start] = [FUZZ_SECONDS ? Number(FUZZ_FROM) : 0, cpuSeconds()];
    for (let seed = first; FUZZ_SECONDS ? cpuSeconds() - start < Number(FUZZ_SECONDS) : seed < cases; seed++) {
      const [before, peak] = [cpuSeconds(), process.resourceUsage().maxRSS];
      // A case that hangs can't report itself.
      if (FUZZ_SECONDS && cases < 1000) writeFileSync(join(tmpdir(), `vollab-fuzz-${name}`), `case ${seed}`);
      try {
        tally[await attempt(new Dice(`${name} ${seed}`))]++;
        if (!FUZZ_SECONDS) continue;
        tally.slowest = Math.max(tally.slowest, cpuSeconds() - before);
        expect(cpuSeconds() - before, 'seconds').toBeLessThan(CAPS.seconds);
        expect(process.resourceUsage().maxRSS, 'kilobytes').toBeLessThanOrEqual(Math.max(peak, 1024 * CAPS.megabytes));
      } catch (error) {
        const { message, stack = '' } = error as Error;
        const kind = message.replace(/[\d.]+|“.*?”|".*?"/g, '').slice(0, 50);
        if (!faults.has(kind) && faults.size < MOST_SHOWN)
          faults.set(kind, `case ${seed}: ${stack.split('\n').slice(0, 4).join('\n').slice(0, 700)}`);
      }
    }
    if (FUZZ_SECONDS) console.log(name, { ...tally, megabytes: process.resourceUsage().maxRSS >> 10 });
    expect([...faults.values()].join('\n\n')).toBe('');
    expect(Math.min(tally.read, tally.refused)).toBeGreaterThan(cases / 20);
  });
}
