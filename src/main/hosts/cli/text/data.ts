import type { ImportedData } from '@shared/import';
import type { Dataset } from '@shared/records';
import type { Exploration } from '@shared/results/exploration';
import { dataSentence } from '@shared/views/outlines/data-sentence';
import {
  numberCell,
  numberColumn,
  proseColumn,
  textCell,
  textColumn,
  type TableDescription,
} from '@shared/views/tables/table';
import { formatDate, formatFixed, formatNumber } from '@shared/views/text/format';
import { returnName } from '@shared/views/text/units';
import { flagOf } from '../arguments';
import type { LongTable, Page } from './page';

const CORRELOGRAM_LAGS = 10;
const LISTED_CHOICES = 8;

export function seriesSentences({ series, sources }: ImportedData): string[] {
  return series.map(({ name, dates, returns }) =>
    dataSentence({ series: name, sources, from: dates?.[0] ?? null, to: dates?.at(-1) ?? null }, returns.length),
  );
}

export function returnsTable(data: ImportedData): LongTable {
  const [{ dates, returns }] = data.series;
  const ofSeries = data.series.flatMap(({ name, prices, returns: values }) => [
    ...(prices
      ? [{ label: name, values: prices.slice(1), format: (price: number) => String(+price.toPrecision(12)) }]
      : []),
    {
      label: data.series.length > 1 ? `${name}, ${returnName(data).toLowerCase()}` : returnName(data),
      values,
      format: (r: number) => formatNumber(r, 6),
    },
  ]);
  const further = data.columns.map(({ name, values }) => ({
    label: name,
    values,
    format: (x: number) => formatNumber(x, 6),
  }));
  const columns = [...ofSeries, ...further];
  return {
    title: 'Returns',
    columns: [dates ? textColumn('Date') : numberColumn('No.'), ...columns.map(({ label }) => numberColumn(label))],
    rows: {
      length: returns.length,
      at: (t) => [
        textCell(dates ? formatDate(dates[t]) : String(t + 1)),
        ...columns.map(({ values, format }) => numberCell(values[t], format)),
      ],
    },
    notes: seriesSentences(data),
  };
}

/** The first lags of what the window draws as charts. */
export function correlogramTable({ returns, squares }: Exploration['correlograms']): TableDescription {
  const columns = [returns.acf, returns.pacf, squares.acf, squares.pacf];
  const format = (value: number): string => formatFixed(value, 3);
  return {
    title: 'Autocorrelations',
    columns: ['Lag', 'ACF of returns', 'PACF of returns', 'ACF of squares', 'PACF of squares'].map(numberColumn),
    rows: returns.acf
      .slice(0, CORRELOGRAM_LAGS)
      .map((_, index) => [
        numberCell(index + 1, String),
        ...columns.map((values) => numberCell(values[index], format)),
      ]),
    notes: [`White noise stays within ±${format(returns.band)} 95% of the time.`],
  };
}

export function writeDataset(page: Page, { id, name, preview, data }: Dataset): void {
  page.section(`Dataset ${id}: ${name}`, data ? seriesSentences(data) : []).table({
    title: 'How it is read',
    columns: [textColumn('Decision'), textColumn('Outcome'), proseColumn('To change it')],
    rows: preview.decisions.map(({ label, outcome, option, choices }) => {
      const values = choices.slice(0, LISTED_CHOICES).map(({ value }) => value);
      return [
        textCell(label),
        outcome === null ? textCell('open question', 'concern') : textCell(outcome),
        textCell(`${flagOf(option)} ${values.join(' | ')}${choices.length > values.length ? ' | …' : ''}`, 'muted'),
      ];
    }),
    notes: preview.otherColumns.length > 0 ? [`Possible regressors: ${preview.otherColumns.join(', ')}.`] : [],
  });
}
