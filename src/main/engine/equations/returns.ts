// The two ways in which a period gets its return: observed, as in a filter, or generated from a shock.
import type { Model } from '../model';
import { alias, average, roundedAbs, series } from '../symbolic/series';
import { abs, below, max, min, ONE, termOf, type Term } from '../symbolic/term';
import type { Period } from '../variance/family';
import { periodOfShock, type Known } from '../variance/lags';
import type { Setting } from './inputs';

export interface Basis {
  model: Model;
  settings: Record<Setting, Term>;
  columns: Term[];
  /** The variance's coordinates. */
  own: Term[];
  known: Omit<Known, 'measure'>;
  inverseVolatility: Term;
  /** The conditional mean. A `plain` one has no in-mean term, and is no part of the filter's memory. */
  meanOf(returned: Term, residual: Term, plain?: boolean): Term;
}

export interface Returns {
  now: Period;
  mean: Term;
  returned: Term;
  residual: Term;
  /** s², and the periods whose mean stands for the sample's, with σ held at s. */
  startVariance: Term;
  startPeriods(start: Pick<Known, 'state' | 'volatility'>): Period[];
}

export function observed({ model, settings, columns, known, inverseVolatility, meanOf }: Basis): Returns {
  const [returned, measure] = columns;
  const { varianceRounding, heldWidth } = settings;
  const residual = series(() => returned.minus(mean));
  const mean = meanOf(returned, residual);
  // s² comes from the residuals without the in-mean term, which needs σ.
  const plain: Term = model.spec.inMean ? series(() => returned.minus(meanOf(returned, plain, true))) : residual;
  function period(e: Term, inverse: Term): Period {
    // The corner of |z| is all in one point, but another power's curvature is large around it too.
    const felt = model.variance.powerIndex
      ? e.derive('held', () => alias(e, [[e, ONE.minus(below(abs(e), heldWidth))]]))
      : e;
    const shock = e.times(inverse);
    const magnitude = series(() => roundedAbs(shock, varianceRounding, true));
    const size = e.derive('size', () => roundedAbs(felt, varianceRounding));
    return {
      ...known,
      measure,
      residual: felt,
      size,
      square: e.squared(),
      fall: min(e, 0).squared(),
      shock,
      magnitude,
    };
  }
  return {
    now: period(residual, inverseVolatility),
    mean,
    returned,
    residual,
    startVariance: average(plain.squared()),
    startPeriods: (start) => [{ ...period(plain, ONE.over(start.volatility)), ...start }],
  };
}

export function generated({ model, settings, columns, own, known, meanOf }: Basis): Returns {
  const [shock, noise] = columns;
  const { shockBound, startVariance } = settings;
  const felt = model.variance.logProcess ? max(min(shock, shockBound), shockBound.times(-1)) : shock;
  const measure = series(() => model.variance.drawMeasure?.(own, now, noise) ?? ONE);
  const now: Period = periodOfShock(felt, { ...known, measure });
  const residual = shock.times(known.volatility);
  const returned = series(() => mean.plus(residual));
  const ownMean = meanOf(returned, residual);
  const mean: Term = series(() => ownMean);
  const before = { ...known, variance: startVariance, measure: startVariance };
  return {
    now,
    mean,
    returned,
    residual,
    startVariance,
    startPeriods: (start) => [-1, 1].map((sign) => periodOfShock(termOf(sign), { ...before, ...start })),
  };
}
