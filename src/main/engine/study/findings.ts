// From one fit's estimates on one sample to its row.
import type { DccParameter } from '@shared/correlation/spec';
import { unlessRefused } from '@shared/errors';
import type { TestResult } from '@shared/results/common';
import type { FitPlan, PlannedTest, Quantity } from '@shared/study/plan';
import { AT_BOUND, errorColumn, estimateColumn, FAULT, rowWidth, testColumn } from '@shared/study/rows';
import type { StudyFit } from '@shared/study/schema';
import { fitCorrelation, type CorrelationFit } from '../correlation/estimate';
import { secondMomentsOf } from '../correlation/matrix';
import type { Matrix } from '../numerics/matrices';
import type { AssetEstimates } from './estimators';
import { diagnosticsOf, estimatedMemory, forecastLoss, likelihoodRatioPValue, waldPValue } from './measurements';
import type { AssetPath } from './paths';
import type { Memory } from './true-values';

/** What several columns share is worked out once, when the first of them asks. */
class Findings {
  readonly moments: Matrix;
  readonly joint: CorrelationFit | null = null;
  private readonly memories: ReturnType<typeof estimatedMemory>[] = [];
  private readonly diagnostics: TestResult[][] = [];

  constructor(
    private readonly fit: StudyFit,
    private readonly path: AssetPath[],
    private readonly assets: AssetEstimates[],
  ) {
    if (assets.length === 1) {
      this.moments = [[assets[0].filter.meanSquares.shocks]];
      return;
    }
    const standardised = assets.map(({ filter }) => filter.standardised());
    const moments = (this.moments = secondMomentsOf(standardised));
    // Residuals that exploded may have no correlation.
    if (!moments.flat().every(Number.isFinite)) return;
    const names = assets.map((_, i) => String(i + 1));
    const { correlation: model, correlationDist, composite } = fit;
    this.joint = unlessRefused(() =>
      fitCorrelation({ standardised, moments, names, model, correlationDist, composite }),
    );
  }

  /** The estimate and its standard error. */
  measured({ kind, parameter, assets: [i, j] }: Quantity): [number, number] {
    const { assets, joint, fit } = this;
    if (kind === 'parameter') return [assets[i].values[parameter], assets[i].errors[parameter] ?? NaN];
    if (kind === 'moment') return [this.moments[i][j], NaN];
    if (kind === 'property') return (this.memories[i] ??= estimatedMemory(assets[i], fit))[parameter as keyof Memory];
    if (kind === 'loss') return [forecastLoss(assets[i], this.path[i], fit), NaN];
    if (kind === 'correlation') return joint ? [joint.correlation[i][j], joint.correlationErrors[i][j]] : [NaN, NaN];
    const found = joint?.dcc?.parameters[parameter as DccParameter];
    return [found?.estimate ?? NaN, found?.role === 'at-bound' ? AT_BOUND : (found?.se ?? NaN)];
  }

  pValue({ test, asset, hypothesis = {} }: PlannedTest): number {
    const estimates = this.assets[asset];
    if (test === 'wald') return waldPValue(estimates, hypothesis);
    if (test === 'likelihood-ratio') return likelihoodRatioPValue(estimates, hypothesis, this.path[asset], this.fit);
    // Residuals that aren't finite can't be tested.
    this.diagnostics[asset] ??= Number.isFinite(this.moments[asset][asset]) ? diagnosticsOf(estimates) : [];
    return this.diagnostics[asset].find((found) => found.test === test)?.pValue ?? NaN;
  }
}

/** The columns of the criteria's choices are left empty. */
export function rowOf(plan: FitPlan, fit: StudyFit, path: AssetPath[], assets: AssetEstimates[]): Float64Array {
  const findings = new Findings(fit, path, assets);
  const row = new Float64Array(rowWidth(plan)).fill(NaN);
  let faults = assets.reduce((all, asset) => all | asset.faults, 0);
  if (findings.joint?.status === 'not-converged') faults |= FAULT['not-converged'];
  plan.quantities.forEach((quantity, q) => {
    const [estimate, error] = findings.measured(quantity);
    [row[estimateColumn(q)], row[errorColumn(q)]] = [estimate, error];
    // Asking for a further measure must not change which replications are used.
    if (!Number.isFinite(estimate) && quantity.kind !== 'property' && quantity.kind !== 'loss')
      faults |= FAULT['not-finite'];
    if (error === AT_BOUND) faults |= FAULT['at-bound'];
  });
  plan.tests?.forEach((test, place) => (row[testColumn(plan, place)] = findings.pValue(test)));
  row[0] = faults;
  return row;
}
