import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { exportRun } from '@main/reports';
import { refuseTooLarge } from '@main/reports/data/table';
import type { Run } from '@shared/records';
import { fitRequestSchema } from '@shared/requests';
import { fileSource } from '../api/client';
import { priceRows } from '../fixtures';
import { FONTS, pdfPages, textOf, workbench, workbookParts } from './support';

const { ask } = workbench();
const rows = priceRows(500);
const source = fileSource(rows);
const model = { family: 'garch' } as const;

type Row = Record<string, number> & { date: string; excluded: string | null };

async function dataOf({ id }: Run): Promise<Row[]> {
  const text = textOf(await ask('exportData', { id, format: 'csv' })).trim();
  return Papa.parse<Row>(text, { header: true, delimiter: ',', dynamicTyping: (name) => name !== 'date' }).data;
}

/** From the file, with nothing of Vollab's. */
function returnOn(date: string): number {
  const at = rows.findIndex(([day]) => day === date);
  return Math.log(Number(rows[at][1]) / Number(rows[at - 1][1]));
}

it("puts a fit's figures beside their own dates, where a lag has dropped the first returns", async () => {
  const run = await ask('fit', { source, model: { ...model, meanRegressors: [{ column: 'Range', lag: 2 }] } });
  const data = await dataOf(run);
  const { mean, meanX1 } = run.result.parameters;
  expect(data.map(({ volatility }) => volatility)).toEqual(run.details.volatility);
  for (const row of data) {
    const range = Number(rows[rows.findIndex(([day]) => day === row.date) - 2][2]);
    expect(row.return).toBeCloseTo(returnOn(row.date), 14);
    expect(row.residual).toBeCloseTo(row.return - mean.estimate - meanX1.estimate * range, 12);
    expect(row.standardisedResidual).toBeCloseTo(row.residual / row.volatility, 12);
  }
  const { base64 } = await ask('exportData', { id: run.id, format: 'xlsx' });
  const sheet = workbookParts(Buffer.from(base64, 'base64'))['xl/worksheets/sheet1.xml'];
  const serial = (Date.parse(data[0].date) - Date.parse('1899-12-30')) / 86_400_000;
  expect(sheet).toMatch(new RegExp(`r="A2"[^>]*><v>${serial}</v>.*?r="D2"[^>]*><v>${data[0].volatility}</v>`));
});

it('gives each asset of a correlation its own columns', async () => {
  const named = [['Date', '=A', 'B'], ...rows.slice(1).map(([date, close], at) => [date, close, rows[500 - at][1]])];
  const run = await ask('fitCorrelation', { source: fileSource(named, { series: ['=A', 'B'] }), model });
  const data = await dataOf(run);
  expect(data.map((row) => row['volatility: B'])).toEqual(run.details.assets[1].volatility);
  expect(data[9]['return: =A']).toBeCloseTo(returnOn(data[9].date), 14);
  expect(textOf(await ask('report', { id: run.id, format: 'csv' }))).toContain('Concerns about');
});

it("lists a backtest's days, whose violations add up to its count", async () => {
  const run = await ask('backtest', { source, model, window: 300, refitEvery: 100, level: 0.05 });
  const data = await dataOf(run);
  expect([data.length, data.at(-1)?.date]).toEqual([199, rows[500][0]]);
  const violations = data.filter(({ date, ...row }) => returnOn(date) < -row['valueAtRisk0.05']);
  expect(data.filter(({ violation }) => violation === 1)).toEqual(violations);
  expect(violations).toHaveLength(run.result.violations);
});

it("lists a forecast's periods, and leaves an infinite variance empty", async () => {
  const run = await ask('forecast', { source, model: { distribution: 't' }, horizon: 3, paths: 1000 });
  const data = await dataOf(run);
  expect(data.map(({ variance }) => variance)).toEqual([run.result.variance[0], null, null]);
  expect(data.map(({ volatility }) => volatility)).toEqual([Math.sqrt(data[0].variance), null, null]);
  expect(data.map((row) => row['cumulativeValueAtRisk0.01'])).toEqual(run.result.valueAtRisk);
});

it("lists a study's replications, from which its statistics follow", async () => {
  const preset = (await ask('listStudyPresets', {})).find(({ name }) => name === 'arch1-qmle');
  const empty = await ask('createStudy', {
    ...preset?.study,
    replications: 30,
    sizes: [100],
    exclusions: { atBound: true },
  });
  await expect(dataOf(empty)).rejects.toThrow(/no replications yet/);
  expect(textOf(await ask('report', { id: empty.id, format: 'html' }))).toContain('This run is unfinished');
  const run = await ask('runStudy', { id: empty.id });
  const data = await dataOf(run);
  const used = data.filter(({ excluded }) => excluded === null).map(({ arch1 }) => arch1);
  const [cell] = run.result.cells;
  const viewedUnder = (exclusions: object) => ask('report', { id: run.id, format: 'csv', exclusions });
  expect(textOf(await viewedUnder(run.result.study.exclusions))).toContain('True model');
  await expect(viewedUnder({ atBound: false })).rejects.toThrow(/other exclusion rules/);
  expect([data.length, used.length]).toEqual([30, cell.used]);
  expect(used.reduce((sum, value) => sum + value) / used.length).toBeCloseTo(cell.statistics.arch1.mean as number, 12);
});

it('marks every row and every page of a run that did not converge', async () => {
  const run = { ...(await ask('fit', { source, model })), status: 'not-converged' } as const;
  const request = { ...fitRequestSchema.parse({ source, model }), source: { files: [] } };
  const job = { run, request, presets: [], replications: null, fontFolder: FONTS };
  const data = await exportRun({ ...job, target: { content: 'data', format: 'csv' } });
  expect(textOf(data).match(/,not-converged\r\n/g)).toHaveLength(run.result.n);
  expect(data.notes[0]).toContain('must not be used');
  const { base64 } = await exportRun({ ...job, target: { content: 'report', format: 'pdf' } });
  const pages = await pdfPages(Buffer.from(base64, 'base64'));
  expect(pages[0]).toContain('must not be used');
  for (const page of pages) expect(page).toContain('NOT CONVERGED');
});

it('refuses data that a run lacks, or that a file could not hold', async () => {
  const grid = { families: ['garch' as const], distributions: ['normal' as const], arch: [1], garch: [1] };
  await expect(dataOf(await ask('select', { source, grid }))).rejects.toThrow(/no series to export/);
  expect(() => refuseTooLarge(1_048_576, 1, 'xlsx')).toThrow(/as CSV/);
  expect(() => refuseTooLarge(1_000_000, 40, 'csv')).toThrow(/smaller parts/);
});
