// Hansen, Lunde and Nason's model confidence set, by the range statistic.
import { Refusal } from '@shared/errors';
import { counted } from '@shared/views/text/format';
import { buffers, centred, mean, meanSquare } from '../numerics/vectors';
import { seededUniform, type Uniform } from '../random/source';
import { LEAST_PERIODS, SAME_LOSSES } from './losses';

const SAMPLES = 10_000;

/** For each model, its mean loss in each stationary-bootstrap sample, less that in the data. All share the samples. */
function bootstrapErrors(losses: number[][], meanBlock: number, uniform: Uniform): Float64Array[] {
  const n = losses[0].length;
  // Running sums, twice around, so that a block is one subtraction.
  const running = losses.map((series) => {
    const deviations = centred(series);
    const sums = new Float64Array(2 * n + 1);
    for (let t = 0; t < 2 * n; t++) sums[t + 1] = sums[t] + deviations[t % n];
    return sums;
  });
  const errors = buffers(losses.length, SAMPLES);
  for (let sample = 0; sample < SAMPLES; sample++) {
    for (let left = n; left > 0;) {
      const start = Math.floor(uniform() * n);
      const length = Math.min(left, 1 + Math.floor(Math.log(uniform()) / Math.log1p(-1 / meanBlock)));
      for (let i = 0; i < errors.length; i++) errors[i][sample] += (running[i][start + length] - running[i][start]) / n;
      left -= length;
    }
  }
  return errors;
}

function areSame(first: number[], second: number[]): boolean {
  const differences = new Float64Array(first.map((loss, t) => loss - second[t]));
  return meanSquare(differences) <= SAME_LOSSES ** 2 * meanSquare(centred(first));
}

/** Each round drops the loser of the most unequal pair. A model's p-value is the largest of the rounds' up to its own. */
export function confidenceSetPValues(losses: number[][], horizon: number, seed: number): number[] {
  const n = losses[0].length;
  if (n < LEAST_PERIODS * horizon) {
    throw new Refusal(
      `The models share ${counted(n, 'forecast')}, and at least ${LEAST_PERIODS * horizon} are needed to tell them apart. Use more data, or a shorter window.`,
      'window',
    );
  }
  const means = losses.map(mean);
  const errors = bootstrapErrors(losses, Math.max(Math.floor(Math.sqrt(n)), 2 * horizon), seededUniform(`${seed}:set`));
  const twins = losses.map((own) => losses.findIndex((other) => areSame(other, own)));
  const distinct = [...new Set(twins)].sort((a, b) => means[a] - means[b]);
  let pairs = distinct.flatMap((loser, place) =>
    distinct.slice(0, place).map((winner) => {
      const gaps = errors[loser].map((error, sample) => error - errors[winner][sample]);
      const deviation = Math.sqrt(meanSquare(gaps)) || Number.MIN_VALUE;
      return {
        winner,
        loser,
        ratio: (means[loser] - means[winner]) / deviation,
        sampled: gaps.map((gap) => Math.abs(gap) / deviation),
      };
    }),
  );
  const pValues = losses.map(() => 1);
  for (let largest = 0; pairs.length > 0;) {
    const { loser, ratio } = pairs.reduce((worst, pair) => (pair.ratio > worst.ratio ? pair : worst));
    let reached = 0;
    for (let sample = 0; sample < SAMPLES; sample++)
      if (pairs.some(({ sampled }) => sampled[sample] >= ratio)) reached++;
    pValues[loser] = largest = Math.max(largest, reached / SAMPLES);
    pairs = pairs.filter((pair) => pair.loser !== loser && pair.winner !== loser);
  }
  return twins.map((twin) => pValues[twin]);
}
