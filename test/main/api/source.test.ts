import { expect, it } from 'vitest';
import type { Context } from '@main/api/context';
import { readFiles, type ReadRequest } from '@main/api/data/read-files';
import { loadSource, sliceRows } from '@main/api/data/source';
import { inspectFile } from '@main/import';
import type { DataSource } from '@shared/requests';
import { BARS, fileOf, lines } from '../import/fixtures';

const file = fileOf(lines('Date,High,Low,Close', ({ iso, high, low, close }) => `${iso},${high},${low},${close}`));
const dataset = { options: {}, ...(await inspectFile(file, {})) };
const context = {
  store: { datasets: { get: () => dataset, file: () => file } },
  pool: { run: (_: string, request: ReadRequest) => readFiles(request, () => undefined) },
} as unknown as Context;

it.each<DataSource>([
  { type: 'files', files: [file], options: {} },
  { type: 'dataset', id: 1 },
  { type: 'datasets', ids: [1, 2] },
])('loads the bars of $type on request, and slices them with the returns', async (source) => {
  expect((await loadSource(source, [], context)).data.series[0]).not.toHaveProperty('bars');
  const { data } = await loadSource(source, [], context, { bars: true });
  const { high, low, close } = BARS[4];
  expect(sliceRows(data, 3, 4).series[0].bars).toEqual({
    open: [null],
    high: [Math.log(high / close)],
    low: [Math.log(low / close)],
  });
});
