import { Command } from 'commander';
import { afterEach, expect, it, vi } from 'vitest';
import { addModelCommands } from '@main/hosts/cli/commands/models';
import { reportFailure } from '@main/hosts/cli/failures';
import type { Session } from '@main/hosts/cli/session';
import type { Run } from '@shared/records';
import { fileSource, testClient } from '../../api/client';
import { priceRows } from '../../fixtures';

// No data make the engine fail reliably, so these take real runs and change their status.

const { ask } = testClient();
const source = fileSource(priceRows(500));
afterEach(() => vi.restoreAllMocks());

async function printed(run: Run, line: string): Promise<{ status: number; stdout: string; stderr: string }> {
  const streams = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  const program = new Command();
  addModelCommands(program, { call: async () => run } as unknown as Session);
  const status = await program.parseAsync(line.split(' '), { from: 'user' }).then(
    () => 0,
    (error) => reportFailure(error, program),
  );
  const [stdout, stderr] = streams.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
  return { status, stdout, stderr };
}

it("prints a fit that didn't converge, and exits 1", async () => {
  const run = await ask('fit', { source });
  run.status = run.result.status = 'not-converged';
  const { status, stdout, stderr } = await printed(run, 'fit --run 1 --json');
  expect([status, JSON.parse(stdout)]).toEqual([1, run.result]);
  expect(stderr).toContain('did not converge');
  expect((await printed(run, 'fit --run 1')).stdout).toContain('NOT CONVERGED');
});

it('says how many candidates are missing from a ranking', async () => {
  const run = await ask('select', { source, grid: { distributions: ['normal'], arch: [1], garch: [1] } });
  Object.assign(run.result.candidates[2], { status: 'not-converged', rank: null });
  const { status, stderr } = await printed(run, 'select --run 1 --json');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Only 2 of the 3 models')]);
});
