export { findStateSlopes, findVarianceBends, gedTerms, studentTerms } from './densities';
export { findAmplificationSlopes, followError, propagate, propagateBack, setFeedback } from './feedback';
export { arrange, pad, resultsAddress } from './frame';
export { describeShocks, filterLogs } from './log-filter';
export {
  combine,
  dot,
  fill,
  fourDots,
  listNearZero,
  multiply,
  multiplyAdd,
  findRoots,
  multiplyThree,
  sumOfLogs,
  twoDots,
} from './series';
export { markFalls, standardiseSquares } from './squared-filter';
export { drawNormals, drawsAddress, twisterAddress } from './random';
export { findPolynomialSlopes, findTransfer, whittleTerms } from './whittle';
