import { fall } from '@shared/correlation/pair-filter';
import type { CorrelationSpec } from '@shared/correlation/spec';
import type { Dependence } from '@shared/results/forecast';
import { climb, type Summit } from '../numerics/climb';
import type { Matrix } from '../numerics/matrices';
import { curvaturesAt, verifiedMaximum, type Maximum } from '../numerics/verify';
import type { DccValues, Targets } from './dcc-group';
import { DccLikelihood } from './dcc-likelihood';
import { CONSTANT, isMoving } from './dcc-state';
import { secondMomentsOf } from './matrix';

/** The weights on news and on the past. */
const STARTS = [
  [0.02, 0.95],
  [0.003, 0.995],
  [0.05, 0.5],
  [0.03, 0],
];
const START_SHAPE = 8;
/** A first climb that gains more than this over a constant correlation has found the only peak that matters. */
const CLEAR_GAIN = 100;

export interface Peak {
  likelihood: DccLikelihood;
  maximum: Maximum | null;
  values: DccValues;
  dependence: Dependence;
  /** Of the log-likelihood, summed over a composite's pairs. */
  gain: number;
}

export function searchDcc(
  standardised: Float64Array[],
  moments: Matrix,
  spec: CorrelationSpec,
  onPass?: () => void,
): Peak {
  const targets: Targets = { secondMoments: moments };
  if (spec.correlation === 'adcc') targets.negativeMoments = secondMomentsOf(standardised.map((z) => z.map(fall)));
  const likelihood = new DccLikelihood(standardised, targets, spec, onPass);
  const { names, kappa } = likelihood;
  const gainOf = ({ x, value }: Summit): number =>
    Math.max(0, value - likelihood.value(x.map((entry, k) => (names[k] === 'shape' ? entry : 0))));
  let best: Summit | null = null;
  for (const [news, b] of spec.correlation === 'ccc' ? [[0, 0]] : STARTS) {
    const weights = kappa ? { a: 0.7 * news, g: (0.3 * news) / kappa } : { a: news };
    const summit = climb(likelihood, likelihood.vectorOf({ ...weights, b, shape: 1 / START_SHAPE }), {
      tolerance: 1e-5,
    });
    if (!summit || summit.value <= (best?.value ?? -Infinity)) continue;
    best = summit;
    if (gainOf(best) > CLEAR_GAIN) break;
  }
  const maximum = best && verifiedMaximum(likelihood, best, (x) => curvaturesAt(likelihood, x));
  const x = maximum?.x.map((value) => (value < 1e-12 ? 0 : value)) ?? likelihood.vectorOf({ shape: 1 / START_SHAPE });
  const values = likelihood.valuesAt(x);
  // Without news, nothing moves whatever b is.
  if (!isMoving(values)) values.b = 0;
  const dependence = { ...targets, ...CONSTANT, ...Object.fromEntries(names.map((name) => [name, values[name]])) };
  return { likelihood, maximum, values, dependence, gain: maximum ? gainOf(maximum) : 0 };
}
