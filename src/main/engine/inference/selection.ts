import { Refusal } from '@shared/errors';
import { modelTitle } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import type { Warning } from '@shared/results/common';
import type { Criteria } from '@shared/results/fit';
import type { Candidate } from '@shared/results/selection';
import type { ProgressListener } from '@shared/transport/progress';
import { estimate, PLAIN } from '../estimation/estimate';
import { instabilityOf } from '../estimation/regularised';
import { checkReturns, type Sample } from '../sample';
import { Search } from '../search/search';
import { INSTABILITIES } from './warnings';

const NEGATIVE_ARCH: Warning = {
  code: 'unstable',
  message: `This peak ${INSTABILITIES['negative-arch']}, so a fit of this model gives the regularised estimates in its place.`,
};

/** Each result is the highest peak, as a fit finds it; the models only share the searches of those nested in them. */
export function fitCandidates(sample: Sample, models: ModelSpec[], onProgress?: ProgressListener): Candidate[] {
  checkReturns(new Float64Array(sample.returns));
  const search = new Search(sample);
  return models.map((model, index) => {
    const candidate = fitCandidate(search, model);
    onProgress?.({ stage: 'Fitting candidates', done: index + 1, total: models.length });
    return candidate;
  });
}

function fitCandidate(search: Search, model: ModelSpec): Candidate {
  const name = { rank: null, title: modelTitle(model), model };
  try {
    const { estimation, solution } = estimate(search, model, PLAIN);
    const { status, logLikelihood, parameterCount, criteria, warnings } = estimation;
    if (instabilityOf(solution) === 'negative-arch') warnings.push(NEGATIVE_ARCH);
    return { ...name, status, logLikelihood, parameterCount, criteria, warnings };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const nothing = { logLikelihood: null, parameterCount: null, criteria: null, warnings: [] };
    return { ...name, status: 'refused', ...nothing, reason: error.message };
  }
}

/** The converged candidates, best first and ranked, and then the rest. */
export function rankCandidates(candidates: Candidate[], criterion: keyof Criteria): Candidate[] {
  const score = ({ criteria }: Candidate): number => criteria?.[criterion] ?? Infinity;
  const ranked = candidates.filter(({ status }) => status === 'converged').sort((a, b) => score(a) - score(b));
  return [
    ...ranked.map((candidate, index) => ({ ...candidate, rank: index + 1 })),
    ...candidates.filter(({ status }) => status !== 'converged'),
  ];
}
