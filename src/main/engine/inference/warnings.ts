import type { Warning } from '@shared/results/common';
import type { Estimation, Instability, Regularisation } from '@shared/results/fit';
import { counted, formatCount, formatFixed } from '@shared/views/text/format';
import { polynomialLimitedBy } from '../mean/lag-polynomial';
import { chiSquareTail } from '../numerics/special';
import { extremes } from '../numerics/vectors';
import type { Solution } from '../search/search';
import type { Uncertainty } from './covariance';
import { rootsCancel } from './least-errors';
import type { Properties } from './properties';

export interface Findings {
  solution: Solution;
  uncertainty: Uncertainty;
  properties: Properties;
  parameters: Estimation['parameters'];
}

export function convergenceWarnings(verified: boolean): Warning[] {
  if (verified) return [];
  const message =
    "The search stopped at a point that it couldn't verify as a maximum, so these estimates must not be used. " +
    'Try a smaller model or a longer sample, and check the data for stale prices and outliers.';
  return [{ code: 'not-converged', message }];
}

export const INSTABILITIES: Record<Instability, string> = {
  edge: 'lies at the edge of invertibility',
  'negative-arch': 'has large shocks lowering volatility (negative arch)',
};

export function stabilisedWarnings(regularisation: Regularisation | null, logLikelihood: number): Warning[] {
  if (!regularisation?.reason) return [];
  const { reason, plain } = regularisation;
  const message =
    `The highest peak (log-likelihood ${formatFixed(plain.logLikelihood)}) ${INSTABILITIES[reason]}, so its filter would ` +
    `collapse on new returns. These are the regularised estimates (log-likelihood ${formatFixed(logLikelihood)}), which ` +
    'lean on typical values. A longer sample needs less of that.';
  return [{ code: 'stabilised', message }];
}

function floorWarnings({ solution: { problem, maximum } }: Findings): Warning[] {
  if (!problem.isOnFloor(maximum.x)) return [];
  const inverseVolatility = problem.at(maximum.x).inverseVolatility();
  const time = inverseVolatility.indexOf(extremes(inverseVolatility)[1]);
  const message =
    `The regressors take the variance of return ${formatCount(time + 1)} almost to zero, where it is held. The mean and the ` +
    "regressors' coefficients rest on that return, and have no standard errors. Use EGARCH, in which a regressor scales the variance.";
  return [{ code: 'at-bound', message }];
}

function sparseWarnings({ uncertainty: { sparse }, solution: { problem } }: Findings): Warning[] {
  return sparse
    .filter(({ index }) => problem.restriction.free.includes(index))
    .map(({ index, observations }) => ({
      code: 'sparse-regressor',
      message: `${problem.model.parameters[index].name} rests on about ${counted(Math.round(observations), 'observation')}. Its error is no less than the model's own variance implies, and its z-test is rough.`,
    }));
}

/** The limits of the mean's polynomials are reported by their roots. */
function bounds({ uncertainty: { limits }, parameters }: Findings): Warning[] {
  return limits
    .filter(({ name }) => !polynomialLimitedBy(name))
    .map(({ name }) => {
      const estimate = parameters[name]?.estimate;
      const normalTails = name === 'shape' && estimate > 99;
      const value = estimate === undefined ? '' : ` (${+estimate.toPrecision(5)})`;
      const message = normalTails
        ? 'shape is at its upper limit: the tails are no heavier than normal, so use the normal distribution.'
        : `${name} is at its limit${value}. It has no standard error, and the others' take it as known. A simpler model may fit as well.`;
      return { code: 'at-bound', message };
    });
}

export function stationarityWarnings(properties: Properties, { byDesign = false, onEdge = false } = {}): Warning[] {
  const { stationary, persistence, longRunVolatility, conditions } = properties;
  const fails = (name: string): boolean => conditions.some((condition) => condition.name === name && !condition.holds);
  const warnings: Warning[] = [];
  if (!stationary) {
    const memory = conditions.find(({ rule }) => rule.startsWith('memory'))?.value;
    const figure = memory ? `memory ${memory.toFixed(3)}` : `persistence ${persistence?.toFixed(4) ?? 'is infinite'}`;
    const cause = !byDesign
      ? `Volatility doesn't revert to a mean at these estimates (${figure})`
      : "By this model's design volatility doesn't revert to a mean";
    warnings.push({
      code: 'non-stationary',
      message: `${cause}, so it has no long-run level or half-life. Don't rely on forecasts far ahead.`,
    });
  } else if (longRunVolatility === null || fails('second-moment')) {
    warnings.push({
      code: 'infinite-moment',
      message:
        'With tails this heavy the model has no finite unconditional variance, so it has no long-run standard ' +
        'deviation. The estimates and the conditional volatility are unaffected.',
    });
  }
  if (fails('mean-stationarity')) {
    warnings.push({
      code: 'non-stationary',
      message:
        'An AR root is at its limit, the unit circle. Check that the data are returns, or use fewer AR and MA terms.',
    });
  }
  if (fails('mean-invertibility')) {
    warnings.push({
      code: 'non-invertible',
      message:
        "An MA root is at its limit, the unit circle, so those terms' errors can't be trusted. Use fewer AR and MA terms.",
    });
  }
  if (fails('invertibility')) {
    const edge = onEdge
      ? 'The likelihood keeps rising toward filters that amplify their own errors, so the estimates are held at the ' +
        'edge of invertibility, and have no standard errors.'
      : 'This filter amplifies its own errors.';
    warnings.push({
      code: 'non-invertible',
      message: `${edge} Its volatility can't be trusted on new data. Use a longer sample, or GJR.`,
    });
  }
  return warnings;
}

function identification({ solution: { problem, maximum }, uncertainty: { idle, entangled } }: Findings): Warning[] {
  const { model, restriction } = problem;
  const messages = idle.map(
    (index) => `${model.parameters[index].name} has no effect at these estimates, so its value means nothing.`,
  );
  if (entangled.length > 0) {
    messages.push(
      `The likelihood is flat along a combination of ${entangled.map((index) => model.parameters[index].name).join(', ')}, so other values ` +
        'fit as well, and those have no standard errors. Use a smaller model, or fix one of them.',
    );
  }
  if (rootsCancel(model.mean.polynomials(restriction.expand(maximum.x)))) {
    messages.push(
      "An AR and an MA root nearly cancel, so those terms are poorly determined and their z-tests mislead. The mean's " +
        "error is taken as no less than a plain average's. Use fewer AR and MA terms.",
    );
  }
  return messages.map((message) => ({ code: 'not-identified', message }));
}

/** The level is 1%, since picking the best of several peaks flatters the ratio. */
function archEffect({ solution: { overConstantVariance } }: Findings): Warning[] {
  if (!overConstantVariance) return [];
  const { gain, extraParameters } = overConstantVariance;
  if (extraParameters < 1 || chiSquareTail(2 * gain, extraParameters) < 0.01) return [];
  const message =
    'This model fits no clearly better than a constant variance, so the data say little about its variance ' +
    'parameters, whatever their standard errors suggest.';
  return [{ code: 'no-arch-effect', message }];
}

/** What about the estimates should make an analyst doubt them, the gravest first. */
export function estimateWarnings(findings: Findings): Warning[] {
  const { maximum, problem, onInvertibilityEdge: onEdge } = findings.solution;
  return [
    ...convergenceWarnings(maximum.verified),
    ...archEffect(findings),
    ...stationarityWarnings(findings.properties, {
      byDesign: /^(igarch|ewma|figarch)$/.test(problem.model.spec.family),
      onEdge,
    }),
    ...identification(findings),
    ...floorWarnings(findings),
    ...bounds(findings),
    ...sparseWarnings(findings),
  ];
}
