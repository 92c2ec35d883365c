import { FAMILIES } from '@shared/models/families';
import type { Model } from '../model';
import { replaced, vectorOf, type Vector } from '../numerics/matrices';
import { filled } from '../numerics/vectors';
import { typicalSquare } from '../sample';
import type { Dynamics } from '../variance/family';

const onFirstLag: Dynamics['spread'] = (total, lags) => vectorOf(lags, (l) => (l === 0 ? total : 0));
const onLastLag: Dynamics['spread'] = (total, lags) => onFirstLag(total, lags).reverse();
const evenly: Dynamics['spread'] = (total, lags) => vectorOf(lags, () => total / lags);

const TYPICAL: Dynamics = {
  reaction: 0.09,
  memory: 0.89,
  asymmetry: 0.55,
  power: 1.5,
  variance: 1,
  spread: onFirstLag,
};

/** The kinds of peak that short or quiet samples have: quick and brief, slow and lasting, or a mere drift. */
const UNUSUAL: Partial<Dynamics>[] = [
  { reaction: 0.2, memory: 0.6, asymmetry: 0.9, power: 1 },
  { reaction: 0.2, memory: 0.05, asymmetry: 0, power: 2 },
  { reaction: 0.02, memory: 0.97, asymmetry: 0, power: 2 },
  { reaction: 0.05, memory: 0.93, asymmetry: 1, power: 0.7 },
  { reaction: 0.001, memory: 0.998, asymmetry: 0.9, power: 3 },
  { reaction: 0.05, memory: 0.7, asymmetry: -0.7, power: 3 },
  { reaction: 0.1, memory: -0.7, asymmetry: 0.3, power: 0.7 },
];

/** Log-variance models also peak near the edge of invertibility, where large rises lower the variance. */
const NEAR_EDGE: Partial<Dynamics>[] = [
  { reaction: 0.09, memory: 0.89, asymmetry: 1.15, variance: 0.6 },
  { reaction: 0.13, memory: 0.82, asymmetry: 1.2, variance: 0.9 },
  { reaction: 0.11, memory: 0.87, asymmetry: 1.1, variance: 1.6 },
  { reaction: 0.06, memory: 0.939, asymmetry: 1, variance: 2.5 },
];

function startAt(model: Model, dynamics: Partial<Dynamics>, meanStart = 0, distributionStart = 0): Vector {
  return around(model, model.variance.start({ ...TYPICAL, ...dynamics }), meanStart, distributionStart);
}

function around(model: Model, variance: Vector, meanStart = 0, distributionStart = 0): Vector {
  const { starts } = model.distribution;
  return [
    ...model.mean.starts()[meanStart],
    ...variance,
    ...model.sample.varianceRegressors.map(() => 0),
    ...starts[distributionStart % starts.length],
  ];
}

/** Near the edge the filter sums its shocks for long, so the mean decides where it drifts: try a lower one too. */
function meanVariants({ spec, sample }: Model, start: Vector): Vector[] {
  return spec.mean === 'constant' ? [start, replaced(start, 0, -1.2 / Math.sqrt(sample.returns.length))] : [start];
}

export function typicalStart(model: Model): Vector {
  return startAt(model, model.spec.garch ? {} : { reaction: 0.3, spread: evenly });
}

/** Starts for the peaks that further lags bring, however long the sample. */
export function structuralStarts(model: Model): Vector[] {
  const { arch, garch, shockMa } = model.spec;
  const spreads = arch > 1 || garch > 1 || shockMa > 0 ? [evenly, onLastLag] : [];
  return [
    ...spreads.map((spread) => startAt(model, { spread })),
    ...(model.variance.furtherStarts ?? []).map((variance) => around(model, variance)),
    ...filled(model.mean.starts().length - 1, (i) => startAt(model, {}, i + 1)),
  ];
}

/** Starts for when the data says little. Outliers can make the sample variance far from typical, so some ignore them. */
export function diverseStarts(model: Model): Vector[] {
  const variance = typicalSquare(model.sample);
  const robust = variance < 0.25 ? [{}, ...UNUSUAL.slice(1, 3)] : [];
  return [
    ...UNUSUAL.map((dynamics, i) => startAt(model, dynamics, 0, i)),
    ...(FAMILIES[model.spec.family].canCollapse
      ? NEAR_EDGE.flatMap((dynamics, i) => meanVariants(model, startAt(model, dynamics, 0, i)))
      : []),
    ...(model.variance.doubtfulStarts ?? []).map((start) => around(model, start)),
    ...robust.map((dynamics) => startAt(model, { ...dynamics, variance }, 0, 1)),
  ];
}
