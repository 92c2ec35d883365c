import { DISTRIBUTIONS } from './distributions';
import { ESTIMATORS, type EstimatorName } from './estimators';
import { FAMILIES, lagTerms, numbered, type Orders } from './families';
import type { ModelSpec, Regressor } from './spec';

/** Such as "AR(1)-EGARCH(1,1), GED". */
export function modelTitle(model: ModelSpec): string {
  const { label, leastOrders, firstOrder } = FAMILIES[model.family];
  const orders = Object.keys(leastOrders).map((name) => model[name as keyof Orders]);
  const { ar, ma } = model;
  const arma = ar && ma ? `ARMA(${ar},${ma})-` : ar ? `AR(${ar})-` : ma ? `MA(${ma})-` : '';
  const regressors = model.meanRegressors.length + model.varianceRegressors.length;
  const fixed = Object.keys(model.fixed);
  return [
    firstOrder || orders.length
      ? `${arma}${label}${firstOrder ? '' : `(${orders.join(',')})`}`
      : arma
        ? `${arma.slice(0, -1)}, constant variance`
        : 'Constant variance',
    DISTRIBUTIONS[model.distribution].label,
    ...(model.measure ? [`on ${model.measure}`] : []),
    ...(model.inMean ? [`${model.inMean} in the mean`] : []),
    ...(model.mean === 'zero' ? ['zero mean'] : []),
    ...(model.stationary ? ['held stationary'] : []),
    ...(regressors ? [`${regressors} regressor${regressors > 1 ? 's' : ''}`] : []),
    ...(fixed.length ? [`${fixed.join(' and ')} fixed`] : []),
  ].join(', ');
}

/** The model's title, and its estimator where that isn't maximum likelihood. */
export function fitTitle({ model, estimator }: { model: ModelSpec; estimator: EstimatorName }): string {
  return estimator === 'mle' ? modelTitle(model) : `${modelTitle(model)}, ${ESTIMATORS[estimator].label}`;
}

/** The coefficient of the first regressor in the mean is `meanX1`, and in the variance `varianceX1`. */
export function regressorParameter(place: 'mean' | 'variance', index: number): string {
  return `${place}X${index + 1}`;
}

/** Such as "VIX, lag 1". */
export function regressorLabel({ column, lag }: Regressor): string {
  return lag ? `${column}, lag ${lag}` : column;
}

/** The model's equations, a line each. `_{…}` is a subscript and `^{…}` a superscript; they hold no text of the user's. */
export function modelEquations(model: ModelSpec): string[] {
  const constant = model.mean === 'constant';
  const meanTerms = [
    ...(constant ? ['mean'] : []),
    ...lagTerms(model.ar, (i, at) => (constant ? `ar${i} (r${at} − mean)` : `ar${i} r${at}`)),
    ...lagTerms(model.ma, (j, at) => `ma${j} e${at}`),
    ...model.meanRegressors.map((_, k) => `${regressorParameter('mean', k)} x_{${k + 1},t}`),
    ...(model.inMean ? [model.inMean === 'variance' ? 'inMean σ^{2}_{t}' : 'inMean σ_{t}'] : []),
    'e_{t}',
  ];
  const { left, terms, where } = FAMILIES[model.family].equation(model);
  const regressors = model.varianceRegressors.map((_, k) => `${regressorParameter('variance', k)} w_{${k + 1},t}`);
  const { label, parameters } = DISTRIBUTIONS[model.distribution];
  const shocks = parameters.length ? `${label} (${parameters.join(', ')})` : label;
  return [
    `r_{t} = ${meanTerms.join(' + ')}`,
    `${left} = ${[...terms, ...regressors].join(' + ')}`,
    ...(where ? [`where ${where}`] : []),
    `e_{t} = σ_{t} z_{t}, with z_{t} ${shocks}, of mean 0 and variance 1`,
  ];
}

/** The names of the parameters that a model has, and that can be fixed, in the order of its results. */
export function parameterNames(model: ModelSpec): string[] {
  return [
    ...(model.mean === 'constant' ? ['mean'] : []),
    ...numbered('ar', model.ar),
    ...numbered('ma', model.ma),
    ...model.meanRegressors.map((_, k) => regressorParameter('mean', k)),
    ...(model.inMean ? ['inMean'] : []),
    ...FAMILIES[model.family].parameters(model),
    ...model.varianceRegressors.map((_, k) => regressorParameter('variance', k)),
    ...DISTRIBUTIONS[model.distribution].parameters,
  ];
}
