import { Refusal } from '@shared/errors';
import { modelTitle, regressorLabel } from '@shared/models/describe';
import { FAMILIES } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import type { TestResult } from '@shared/results/common';
import type { Estimation } from '@shared/results/fit';
import { chiSquare, testResult } from '../diagnostics/test-result';
import { containedFamily, distributionChain, familyChain } from '../search/nesting';
import { SEARCH_ACCURACY } from '../search/quick';

/** ARCH is GARCH with no lags of variance. */
function familyOf({ family }: ModelSpec): ModelSpec['family'] {
  return family === 'arch' ? 'garch' : family;
}

/** The values that a fit's parameters are held at. A regressor's goes by its column, since its number can differ. */
function heldValue(fit: Estimation, name: string, of: Estimation): number | 'free' | 'absent' {
  const { regressor } = of.parameters[name];
  const place = name.replace(/\d+$/, '');
  const match = Object.entries(fit.parameters).find(([other, parameter]) =>
    regressor === undefined ? other === name : other.startsWith(place) && parameter.regressor === regressor,
  );
  return !match ? 'absent' : match[1].role === 'fixed' ? match[1].estimate : 'free';
}

/** What a parameter is in a model that lacks it. */
function valueWhenAbsent(name: string, { distribution }: ModelSpec): number {
  if (name === 'shape') return distribution.endsWith('ged') ? 2 : Infinity;
  return name === 'power' ? 2 : name === 'skew' && distribution.startsWith('skew') ? 1 : 0;
}

function isNested(small: Estimation, large: Estimation): boolean {
  const [inner, outer] = [small.model, large.model];
  const regressorsNested = (['meanRegressors', 'varianceRegressors'] as const).every((place) =>
    inner[place].every((regressor) => outer[place].map(regressorLabel).includes(regressorLabel(regressor))),
  );
  // APARCH's arch and leverage terms mean what the other families' do only when they are zero.
  const renamed = (name: string): boolean =>
    inner.family !== outer.family &&
    containedFamily(outer)?.translate !== undefined &&
    /^(g?arch|leverage|trend)/.test(name) &&
    !(outer.family === 'aparch' && name.startsWith('garch'));
  // A regressor enters other families' variances in another way.
  const holdsConstant =
    outer.family !== 'igarch' &&
    !outer.measure &&
    (inner.varianceRegressors.length === 0 || /^(constant|g?arch|gjr)$/.test(outer.family));
  const heldAlike = Object.entries(outer.fixed).every(([name, value]) => {
    const held = heldValue(small, name, large);
    return (held === 'absent' ? valueWhenAbsent(name, outer) : held) === value && (value === 0 || !renamed(name));
  });
  return (
    (inner.family === 'constant'
      ? holdsConstant
      : familyChain({ ...outer, family: familyOf(outer) }).includes(familyOf(inner))) &&
    (!outer.stationary || inner.stationary === true || inner.family === 'constant') &&
    distributionChain(outer).includes(inner.distribution) &&
    (['arch', 'garch', 'shockMa', 'ar', 'ma'] as const).every((order) => inner[order] <= outer[order]) &&
    (inner.mean === 'zero' || outer.mean === 'constant') &&
    (!inner.inMean || inner.inMean === outer.inMean) &&
    inner.measure === outer.measure &&
    regressorsNested &&
    heldAlike
  );
}

/** What weakens the χ² reference for this pair. */
function caveats(small: Estimation, large: Estimation): string[] {
  const [inner, outer] = [small.model, large.model];
  const weightDropped =
    familyChain(outer).some((family) => /^i?g?arch$/.test(family)) &&
    inner.arch + inner.garch < outer.arch + outer.garch;
  const tailsDropped = /t$|jsu|nig/.test(outer.distribution) && inner.distribution === 'normal';
  const rejects = (test: string): boolean =>
    large.diagnostics.some((found) => found.test === test && found.verdict === 'concern');
  const notes = [
    (weightDropped ||
      tailsDropped ||
      (FAMILIES[outer.family].group === 'Long memory' && inner.family !== outer.family)) &&
      'The smaller model lies on a bound of the larger, so the true p-value is lower.',
    inner.family === 'constant' &&
      outer.garch > 0 &&
      'With a constant variance the garch terms are not identified, so the p-value is rough.',
    inner.ar < outer.ar &&
      inner.ma < outer.ma &&
      'AR and MA terms added together can cancel, so the true p-value is higher.',
    (rejects('jarque-bera') || rejects('goodness-of-fit')) &&
      "The test assumes the fitted distribution, which the residuals reject; a Wald test with robust errors doesn't.",
    [small, large].some(({ warnings }) => warnings.some(({ code }) => code === 'non-invertible')) &&
      'One of the fits is not invertible, so the p-value is unreliable.',
    [small, large].some(({ regularisation }) => regularisation) &&
      "The test takes a stabilised fit at its highest peak, not at its reported estimates. That peak's filter is unstable, so the p-value is unreliable.",
  ];
  return notes.filter((note) => note !== false);
}

/** A stabilised fit is tested at the peak that it replaced. */
function atHighestPeak(fit: Estimation): Estimation {
  if (!fit.regularisation?.reason) return fit;
  const { status, logLikelihood } = fit.regularisation.plain;
  return { ...fit, estimator: 'mle', status, logLikelihood };
}

/** 2 (ln L₁ − ln L₀), for two fits of the same observations of which one is a special case of the other. */
export function likelihoodRatioTest(first: Estimation, second: Estimation): TestResult {
  const [a, b] = [first, second].map(atHighestPeak);
  const [small, large] = a.parameterCount <= b.parameterCount ? [a, b] : [b, a];
  const [smallTitle, largeTitle] = [small, large].map(({ model }) => modelTitle(model));
  if (a.status !== 'converged' || b.status !== 'converged') {
    throw new Refusal("One of the fits didn't converge, so its likelihood is no maximum. Compare converged fits.");
  }
  if (a.estimator === 'regularised' || b.estimator === 'regularised') {
    throw new Refusal(
      "A regularised fit doesn't maximise the likelihood, so the test doesn't apply. Fit both by maximum likelihood.",
    );
  }
  if (a.estimator !== 'mle' || b.estimator !== 'mle') {
    throw new Refusal(
      "A Whittle fit doesn't maximise the likelihood, so the test doesn't apply. Refine it by likelihood first.",
    );
  }
  if (a.model.family === 'har' || b.model.family === 'har') {
    throw new Refusal(
      "HAR's likelihood is a regression's, not that of the returns, so the test doesn't apply. Rank the forecasts instead.",
    );
  }
  if (a.n !== b.n) throw new Refusal(`The fits have ${a.n} and ${b.n} observations. Fit both to the same dates.`);
  if (small.parameterCount === large.parameterCount || !isNested(small, large)) {
    throw new Refusal(
      `"${smallTitle}" is not a special case of "${largeTitle}" with fewer parameters, so the test doesn't apply. ` +
        'Compare them by AIC or BIC instead.',
    );
  }
  const gain = large.logLikelihood - small.logLikelihood;
  if (gain < -SEARCH_ACCURACY) {
    throw new Refusal(
      `"${largeTitle}" has a lower likelihood than the model inside it, by ${(-gain).toPrecision(3)}: its search ` +
        'missed the highest peak. Prefer the smaller model.',
    );
  }
  const sentences = (first: string): string => [first, ...caveats(small, large)].join(' ');
  return testResult(
    {
      test: 'likelihood-ratio',
      label: 'Likelihood ratio',
      kept: sentences(`"${largeTitle}" fits no significantly better than "${smallTitle}".`),
      rejected: sentences(`"${largeTitle}" fits significantly better than "${smallTitle}".`),
      verdicts: ['neutral', 'neutral'],
    },
    chiSquare(2 * Math.max(0, gain), large.parameterCount - small.parameterCount),
  );
}
