export { arrange, pad, resultsAddress } from './frame';
export { drawNormals, drawsAddress, twisterAddress } from './random';
export { combine, dot, fill, fourDots, multiply, multiplyAdd, sumOfLogs, twoDots } from './series';
export { findPolynomialSlopes, findTransfer, whittleTerms } from './whittle';
