import { expect, it } from 'vitest';
import type { RunSummary } from '@shared/records';
import { runsTable } from '@shared/views/data/record-tables';

it('lists a study as finished, since that says nothing of whether its fits converged', () => {
  const common = { id: 1, name: 'A run', series: 'Close', createdAt: '2020-01-02T03:04:05Z', warningCount: 0 };
  const runs: RunSummary[] = [
    { ...common, kind: 'fit', status: 'converged' },
    { ...common, kind: 'study', status: 'converged' },
    { ...common, kind: 'study', status: 'unfinished' },
  ];
  expect(runsTable(runs).rows.map((row) => row[4].text)).toEqual(['converged', 'finished', 'unfinished']);
});
