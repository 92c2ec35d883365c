import { Refusal } from '@shared/errors';
import type { Series } from '@shared/import';
import { describeData } from '@shared/views/data/reading-line';
import type { UseCases } from '../context';
import { dataWarnings } from './observations';
import { loadData, onlySeries } from './source';

function logPrices({ name, prices }: Series): number[] {
  if (prices) return prices.map(Math.log);
  throw new Refusal(
    `${name} was read as returns or differences, so it has no prices to test. Test the returns instead.`,
    'of',
  );
}

export const explorationUseCases = {
  returns: ({ source }, context) => loadData(source, context),

  async explore({ source }, context) {
    const data = await loadData(source, context);
    const exploration = await context.pool.run('explore', onlySeries(data), context.control);
    return { ...exploration, warnings: [...exploration.warnings, ...dataWarnings(data)] };
  },

  async unitRoot({ source, of, options }, context) {
    const { pool, control } = context;
    const data = await loadData(source, context);
    const series = onlySeries(data);
    const values = of === 'returns' ? series.returns : logPrices(series);
    const { tests, correlograms, warnings } = await pool.run('explore', series, control);
    return {
      series: series.name,
      of,
      n: values.length,
      ...(await pool.run('unitRoot', { values, of, options }, control)),
      tests,
      correlograms,
      warnings: [...warnings, ...dataWarnings(data)],
      notes: data.notes,
      data: describeData(data),
    };
  },
} satisfies Partial<UseCases>;
