import { dccParameterNames, type CorrelationModel, type CorrelationSpec } from '@shared/correlation/spec';
import { dependenceOf, type CorrelationEstimation } from '@shared/results/correlation';
import type { ProgressListener } from '@shared/transport/progress';
import { undefinedTestWarnings } from '../diagnostics/data-warnings';
import type { Matrix } from '../numerics/matrices';
import type { Numbers } from '../numerics/vectors';
import { constantCorrelationTest } from './constancy';
import { correlationErrors } from './correlation-errors';
import { fitDcc, type SecondStage } from './dcc';
import { correlationFactor, secondMomentsOf, unitDiagonal } from './matrix';

export type CorrelationFit = Omit<CorrelationEstimation, 'diagnostics'>;

interface Subject extends Omit<CorrelationSpec, 'correlation'>, Pick<SecondStage, 'firstFits'> {
  names: string[];
  model: CorrelationModel;
}

/** The second step of CCC or DCC, from the standardised residuals of the assets' own fits and their second moments. */
export function fitCorrelation(
  input: Subject & { standardised: Float64Array[]; moments: Matrix },
  onProgress?: ProgressListener,
): CorrelationFit {
  const { standardised, moments, firstFits, model, correlationDist, composite } = input;
  const spec = { correlation: model, correlationDist, composite };
  const correlation = unitDiagonal(moments);
  correlationFactor(correlation, input.names);
  const searched =
    dccParameterNames(spec).length > 0 ? fitDcc({ standardised, moments, spec, firstFits }, onProgress) : null;
  const found = { secondMoments: moments, dcc: searched?.dcc ?? null };
  return {
    status: searched?.verified === false ? 'not-converged' : 'converged',
    correlation,
    correlationErrors: correlationErrors(standardised, correlation, dependenceOf(found)),
    ...found,
    warnings: searched?.warnings ?? [],
  };
}

/** With the test of a constant correlation. */
export function estimateCorrelation(
  { residuals, ...subject }: Subject & { residuals: Numbers[] },
  onProgress?: ProgressListener,
): CorrelationEstimation {
  const standardised = residuals.map((z) => new Float64Array(z));
  const moments = secondMomentsOf(standardised);
  const { warnings, ...fitted } = fitCorrelation({ ...subject, standardised, moments }, onProgress);
  const constancy = constantCorrelationTest(standardised, moments);
  return {
    ...fitted,
    diagnostics: [subject.model === 'ccc' ? constancy : { ...constancy, verdict: 'neutral' }],
    warnings: [...warnings, ...undefinedTestWarnings([constancy])],
  };
}
