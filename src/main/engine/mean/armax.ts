import { regressorParameter } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import type { Bounds } from '../model';
import { vectorOf, type Vector } from '../numerics/matrices';
import { linearScaling, unbounded } from '../parameter';
import type { StandardSample } from '../sample';
import { ZERO } from '../symbolic/term';
import { lagPolynomial } from './lag-polynomial';
import type { MeanModel } from './mean';

/** Nearly cancelling AR and MA roots make ridges with several peaks, so the search also starts on each. */
const CANCELLING_ROOTS = [0.6, -0.6, 0.9, -0.9, 0.98, -0.98];

/** r − mean = Σ ar_i (r(t−i) − mean) + Σ ma_j e(t−j) + Σ b_k x_k + e, with presample terms zero. */
export function armax(spec: ModelSpec, sample: StandardSample, bounds: Bounds | null): MeanModel {
  const { centre, scale, meanRegressors } = sample;
  const firstAr = spec.mean === 'constant' ? 1 : 0;
  const firstMa = firstAr + spec.ar;
  const firstRegressor = firstMa + spec.ma;
  const [arPart, maPart] = [lagPolynomial('ar', spec, firstAr, bounds), lagPolynomial('ma', spec, firstMa, bounds)];
  const ar = (x: Vector): Vector => arPart.coefficients(x.slice(firstAr, firstMa));
  const ma = (x: Vector): Vector =>
    maPart.coefficients(x.slice(firstMa, firstRegressor)).map((coefficient) => -coefficient);
  const parameters = [
    ...(firstAr ? [unbounded('mean', linearScaling(scale, centre))] : []),
    ...arPart.parameters,
    ...maPart.parameters,
    ...meanRegressors.map(({ size }, k) => unbounded(regressorParameter('mean', k), linearScaling(scale / size))),
    ...(spec.inMean ? [unbounded('inMean', linearScaling(spec.inMean === 'variance' ? 1 / scale : 1))] : []),
  ];
  return {
    parameters,
    form: `${spec.mean} ${arPart.inPartials} ${maPart.inPartials}`,
    constraints: [arPart, maPart].flatMap(({ constraints }, part) =>
      constraints.map((each) => ({
        ...each,
        row: parameters.map((_, j) => each.row[j - (part ? firstMa : firstAr)] ?? 0),
      })),
    ),
    admits: (x) => arPart.admits(x.slice(firstAr, firstMa)) && maPart.admits(x.slice(firstMa, firstRegressor)),
    starts: () =>
      [0, ...(spec.ar && spec.ma ? CANCELLING_ROOTS : [])].map((root) =>
        vectorOf(parameters.length, (i) => (root && i === firstAr ? root : root && i === firstMa ? -root : 0)),
      ),
    equation(x, { returned, residual, added }, remember) {
      const level = firstAr ? x[0] : ZERO;
      const [deviation, error] = [remember(() => returned.minus(level), 0), remember(() => residual, 0)];
      const terms = [
        ...arPart.terms(x.slice(firstAr, firstMa)).map((weight, l) => deviation(l + 1).times(weight)),
        ...maPart.terms(x.slice(firstMa, firstRegressor)).map((weight, l) => error(l + 1).times(weight)),
      ];
      return terms.reduceRight((total, term) => total.plus(term), level.plus(added));
    },
    polynomials: (x) => ({ ar: ar(x), ma: ma(x).map((coefficient) => -coefficient) }),
  };
}
