import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import { VollabError } from '@shared/errors';
import { printable } from '../text/characters';

export const YES = ['-y, --yes', "don't ask first"] as const;

/** Asks at a terminal. A script has no one to ask, so it must say --yes. */
export async function confirmDeletion(command: Command, what: string, signal: AbortSignal): Promise<void> {
  if (command.opts().yes) return;
  if (!process.stdin.isTTY) command.error(`error: deleting ${what} can't be undone. Add --yes to go ahead`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal
    .question(`Delete ${printable(what)} for good? [y/N] `, { signal })
    .finally(() => terminal.close());
  if (!/^y(es)?$/i.test(answer.trim())) throw new VollabError({ kind: 'cancelled', message: 'Nothing was deleted.' });
}
