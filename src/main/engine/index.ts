export { explore } from './diagnostics/explore';
export { unitRootTests } from './diagnostics/unit-roots';
export { fitModel } from './estimation/fit';
export { likelihoodRatioTest } from './estimation/likelihood-ratio';
export { fitCandidates, rankCandidates } from './estimation/selection';
export { waldTest } from './estimation/wald';
export type { Sample } from './sample';
