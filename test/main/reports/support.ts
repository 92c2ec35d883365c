import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { extractText } from 'unpdf';
import { createApi } from '@main/api';
import { installationAt } from '@main/api/installation';
import type { Report, ReportBlock } from '@main/reports/report';
import type { OperationName, RequestOf, ResultOf } from '@shared/api';
import { VollabError } from '@shared/errors';
import { afterAll } from 'vitest';
import { ROOT, scratchFolders } from '../fixtures';

export const FONTS = join(ROOT, 'out/main/fonts');

export function exampleReport(blocks: ReportBlock[] = [], changes: Partial<Report> = {}): Report {
  return {
    title: 'A fit',
    label: 'Vollab run 7',
    provenance: 'Run 7 (fit).',
    facts: ['Close in prices.csv: 500 returns.'],
    alarm: null,
    warningCount: 0,
    listings: [{ purpose: 'Anywhere:', words: ['vollab', 'fit', 'prices.csv'] }],
    blocks,
    ...changes,
  };
}

/** The text of each page. */
export async function pdfPages(bytes: Uint8Array): Promise<string[]> {
  return (await extractText(new Uint8Array(bytes))).text;
}

export function workbookParts(bytes: Uint8Array): Record<string, string> {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
}

export const unescaped = (html: string): string =>
  html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));

export const HAS_BASH = spawnSync('bash', ['-c', '']).status === 0;

/** The arguments that bash makes of a command. */
export function shellWords(command: string): string[] {
  const output = execFileSync('bash', ['-c', `printf '%s\\0' ${command}`], { encoding: 'utf8' });
  return output.split('\0').slice(0, -1);
}

interface Workbench {
  home: string;
  ask<Name extends OperationName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>>;
}

/** The API with the built worker, on a store that the command line can open too. */
export function workbench(): Workbench {
  const home = scratchFolders()();
  const api = createApi(home, installationAt(ROOT));
  afterAll(() => api.close());
  return {
    home,
    async ask(name, request) {
      const outcome = await api.call(name, request);
      if (outcome.ok) return outcome.value;
      throw new VollabError(outcome.failure);
    },
  };
}

export const textOf = ({ base64 }: { base64: string }): string => Buffer.from(base64, 'base64').toString();
