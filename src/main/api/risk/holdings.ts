import type { Sample } from '@main/engine';
import { Refusal } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import { regressorsOf, type ForecasterSpec } from '@shared/models/auto';
import type { DataSource } from '@shared/requests';
import type { Holdings, Warning } from '@shared/results/common';
import { areAmounts, grossValue } from '@shared/risk/holdings';
import type { HoldingsOptions, Recipe } from '@shared/risk/requests';
import { formatCount } from '@shared/views/text/format';
import type { Context } from '../context';
import { observeEach, type JointObservations } from '../data/observations';
import { columnNames, needsBars } from '../data/regressors';
import { loadSource, onlySeries, type LoadedSource } from '../data/source';
import { checkAssets, checkCorrelationSpec, checkedAmounts } from '../fits/correlation';

/** One series, or a portfolio of several, ready to be fitted. */
export interface Position extends JointObservations {
  samples: Sample[];
  holdings: Holdings;
  /** About the holdings, and so no part of a fit's. */
  holdingsWarnings: Warning[];
}

/** The annualised volatilities that log returns can be taken to have as fractions, and in percent. */
const PLAUSIBLE_VOLATILITY = { fraction: [0.005, 1.5], percent: [3, 300] };

/** Reads what these forecasters need of a source. */
export function loadFor(
  source: DataSource,
  models: ForecasterSpec[],
  context: Context,
  weeksLike?: string,
): Promise<LoadedSource> {
  const columns = new Set(models.flatMap((model) => columnNames(regressorsOf(model))));
  return loadSource(source, [...columns], context, { bars: models.some(needsBars), weeksLike });
}

/** Money needs the returns' unit. Where the importer left it open, their size must settle it, or the user. */
function logUnitOf(
  { unit, series, frequency, findings }: ImportedData,
  stated: Holdings['logUnit'],
): Holdings['logUnit'] {
  if (unit === 'fraction') return undefined;
  if (findings.some(({ code }) => code === 'differences'))
    throw new Refusal(
      "These are changes in a level, such as a yield, and don't say what a position loses. Use prices or returns.",
      'positions',
    );
  const volatilities = series.map(({ returns }) =>
    Math.sqrt((frequency.periodsPerYear * returns.reduce((total, value) => total + value * value, 0)) / returns.length),
  );
  const [fits] = (['fraction', 'percent'] as const).filter((name) =>
    volatilities.every((each) => each >= PLAUSIBLE_VOLATILITY[name][0] && each <= PLAUSIBLE_VOLATILITY[name][1]),
  );
  if (findings.some(({ code }) => code === 'mixed-units') && (stated ?? fits) !== 'fraction')
    throw new Refusal(
      'These series differ in unit, so their losses in money would be wrong. Give them all as prices, or as fractions.',
      'positions',
    );
  if (stated ?? fits) return stated ?? fits;
  throw new Refusal(
    "The size of these log returns doesn't show whether they are fractions or percent, and a loss in money depends on it. State their unit.",
    'logUnit',
  );
}

function holdingsOf(data: ImportedData, options: HoldingsOptions): Pick<Position, 'holdings' | 'holdingsWarnings'> {
  const names = data.series.map(({ name }) => name);
  if (!options.positions) {
    const weights = checkedAmounts(options.weights, names.length, 'weight');
    const message = `The weights add up to ${formatCount(grossValue(weights))} times the portfolio's value, so its figures are that many times a return, and are shown without a percent sign. For losses in money, give the amounts as positions (--positions).`;
    return {
      holdings: { names, weights },
      holdingsWarnings: areAmounts(weights) ? [{ code: 'large-weights', message }] : [],
    };
  }
  if (options.weights) throw new Refusal('Positions set the weights. Give one or the other.', 'weights');
  const positions = checkedAmounts(options.positions, names.length, 'position');
  const logUnit = logUnitOf(data, options.logUnit);
  const gross = grossValue(positions);
  const message = `These log returns are in no stated unit. By their size they are taken as ${logUnit === 'percent' ? 'percent' : 'fractions, in which 0.01 is 1%'}. If they aren't, the losses in money are wrong: state their unit (--log-unit).`;
  return {
    holdings: { names, weights: positions.map((position) => position / gross), positions, ...(logUnit && { logUnit }) },
    holdingsWarnings: logUnit && !options.logUnit ? [{ code: 'assumed-unit', message }] : [],
  };
}

export function observePosition(
  source: LoadedSource,
  recipe: Pick<Recipe, 'model' | 'correlation' | 'correlationDist' | 'composite'>,
  options: HoldingsOptions = {},
): Position {
  checkCorrelationSpec(recipe);
  if (!recipe.correlation) onlySeries(source.data);
  const observations = observeEach(source, regressorsOf(recipe.model));
  if (recipe.correlation) checkAssets(observations);
  return {
    ...observations,
    samples: observations.assets.map(({ sample }) => sample),
    ...holdingsOf(source.data, options),
  };
}
