import { describe, expect, test } from 'vitest';
import { importFiles } from '@main/import';
import type { ImportOptions } from '@shared/import';
import { BARS, CLOSES, fileOf, findingOf, lines, logReturns, makeBars, plain, read } from './fixtures';

const OTHER = makeBars({ seed: 'other', level: 80 });
const join = (texts: string[], options: ImportOptions = {}, columns: string[] = []) =>
  importFiles(
    texts.map((text, at) => fileOf(text, `${'ab'[at]}.csv`)),
    options,
    { columns },
  );
const common = <T>(items: T[]) => items.filter((_, at) => ![10, 30, 31].includes(at));
const refusal = (field: string | undefined, cause: RegExp) => ({
  failure: { kind: 'refused', message: expect.stringMatching(cause), ...(field ? { field } : {}) },
});

describe('joining', () => {
  test('files meet on their common dates, on prices, and the dropped rows are counted', async () => {
    const data = await join([plain(BARS.toSpliced(10, 1)), plain(OTHER.toSpliced(30, 2).toReversed())]);
    const dates = common(BARS)
      .slice(1)
      .map(({ iso }) => iso);
    expect(data.series).toMatchObject([
      { name: 'a', dates, returns: logReturns(common(CLOSES)) },
      { name: 'b', dates, returns: logReturns(common(OTHER).map(({ close }) => close)) },
    ]);
    expect(findingOf(data, 'joined')?.message).toMatch(/57 common dates, which dropped 3 rows \(2 of a, 1 of b\)/);
    expect(data.notes).toContain('b.csv: Value column: Close.');
  });

  test('returns are compounded over dropped dates, as their prices would be', async () => {
    const returns = lines('Date,Return', (b, at) => `${b.iso},${at ? 100 * (b.close / CLOSES[at - 1] - 1) : 0}%`);
    const { series } = await join([returns, plain(common(OTHER))]);
    expect(series[0].returns).toEqual(logReturns(common(CLOSES)).map((r) => expect.closeTo(r, 12)));
  });

  test('the series of one wide file meet where all have prices', async () => {
    const text = lines(
      'Date,X,Y,Z',
      (b, at) => `${b.iso},${at === 10 ? '' : b.close},${b.open},${at === 30 || at === 31 ? 'NA' : b.low}`,
    );
    const { series } = await read(text, { series: ['Z', 'X'] });
    expect(series).toMatchObject([{ name: 'Z' }, { name: 'X', prices: common(CLOSES) }]);
  });

  test('a series need only be in one of the files', async () => {
    const wide = lines('Date,X,Y', (b) => `${b.iso},${b.open},${b.close}`);
    expect((await join([wide, plain(OTHER)], { series: ['Y'] })).series).toMatchObject([
      { name: 'Y', prices: CLOSES },
      { name: 'b' },
    ]);
    await expect(join([wide, plain()])).rejects.toMatchObject(refusal('series', /^a\.csv: .*X, Y/));
    await expect(join([wide, plain()], { series: ['Y', 'Q'] })).rejects.toMatchObject(refusal('series', /“Q”/));
  });

  test('intraday files meet at the same instant, whatever their zones', async () => {
    const at = (hours: number, zone: string) =>
      lines('Time,Close', (b, minute) => `2020-03-02T${hours}:${10 + minute}:00${zone},${b.close}`, BARS.slice(0, 30));
    expect((await join([at(15, '+01:00'), at(14, 'Z')])).series[1].returns).toHaveLength(29);
  });

  test.each([
    [CLOSES.join('\n'), /no dates/],
    [plain(makeBars({ start: '2010-01-04' })), /0 dates in common/],
    [lines('Date,Close', (b, at) => `2020-01-02 10:${String(at).padStart(2, '0')},${b.close}`), /intraday/],
  ])('files that cannot meet are refused (%#)', (text, cause) =>
    expect(join([plain(), text])).rejects.toMatchObject(refusal(undefined, cause)),
  );
});

describe('files with options of their own', () => {
  const wide = lines('Date,X,Y', (b) => `${b.iso},${b.open},${b.close}`);
  const joinOwn = (first: ImportOptions, second: ImportOptions | undefined, shared: ImportOptions = {}) =>
    importFiles(
      [
        { ...fileOf(wide, 'a.csv'), options: first },
        { ...fileOf(wide, 'b.csv'), options: second },
      ],
      shared,
    );

  test('are read by them, and the others by the shared ones', async () => {
    const { series } = await joinOwn({ series: ['Y'] }, undefined, { series: ['X'], kind: 'log-returns' });
    expect(series).toMatchObject([
      { name: 'Y', prices: CLOSES },
      { name: 'X', prices: null },
    ]);
  });

  test('must hold the series that they name', () =>
    expect(joinOwn({ series: ['X', 'Y'] }, { series: ['Y', 'Q'] })).rejects.toMatchObject(
      refusal('series', /^b\.csv: .*“Q”/),
    ));

  test('keep their date ranges, within the shared one', async () => {
    const [first, second] = [{ from: BARS[5].iso }, { to: BARS[40].iso }].map((range) => ({ ...range, column: 'Y' }));
    const data = await joinOwn(first, second, { from: BARS[2].iso, to: BARS[50].iso });
    expect(data.series[1].prices).toEqual(CLOSES.slice(5, 41));
    expect(findingOf(data, 'joined')?.message).toMatch(/36 common dates, which dropped 13 rows/);
  });

  test('set the frequency where they all agree, and are otherwise warned of', async () => {
    const stated = { column: 'Y', periodsPerYear: 260 };
    expect((await joinOwn(stated, stated)).frequency.periodsPerYear).toBe(260);
    const mixed = await joinOwn(stated, { column: 'X' });
    expect(mixed.frequency.periodsPerYear).toBe(252);
    expect(findingOf(mixed, 'unused-frequency')?.message).toMatch(/^a\.csv .*260.*252/);
  });
});

describe('further columns', () => {
  const text = lines('Date,Close,VIX', (b, at) => `${b.iso},${at === 10 ? '' : b.close},${at === 5 ? '' : at + 0.5}`);

  test('stand on the rows of the returns', async () => {
    const { columns } = await join([text], { to: BARS[12].iso }, ['vix']);
    expect(columns).toEqual([{ name: 'vix', values: [1.5, 2.5, 3.5, 4.5, null, 6.5, 7.5, 8.5, 9.5, 11.5, 12.5] }]);
  });

  test('may come from any of the files', async () => {
    const { columns } = await join([plain(OTHER.slice(57)), text], {}, ['VIX']);
    expect(columns).toEqual([{ name: 'VIX', values: [58.5, 59.5] }]);
  });

  test('are listed when one is unknown', () =>
    expect(join([text], {}, ['IV'])).rejects.toMatchObject(refusal(undefined, /“IV”.*regressor.*VIX/)));
});
