// Warm fits with their whole search and errors, as multiples of the time of tseries' GARCH(1,1).
import { estimate, PLAIN } from '@main/engine/estimation/estimate';
import { Search } from '@main/engine/search/search';
import { modelTitle } from '@shared/models/describe';
import { modelSchema, type ModelInput } from '@shared/models/spec';
import { written } from '../product';
import { sp500Returns } from '../sp500';
import { overRounds, warmMilliseconds } from '../timing';
import { peerLines } from './common';

const ROUNDS = 5;
const returns = sp500Returns().map((value) => 100 * value);
const lagged = [{ column: 'size', lag: 1 }];

interface Row {
  model: ModelInput;
  /** By default that of tseries' sample. */
  length?: number;
  from?: number;
}

const FIRST_ORDER: Row[] = [
  { model: { family: 'garch' } },
  { model: {} },
  { model: { family: 'gjr', distribution: 'skew-t' } },
  { model: { family: 'gjr', distribution: 't', varianceRegressors: lagged } },
  { model: { family: 'aparch', distribution: 't' } },
  { model: { family: 'aparch', distribution: 'skew-ged', ar: 1 } },
  { model: { distribution: 'skew-t', meanRegressors: lagged } },
  { model: { distribution: 'skew-ged', ar: 1 } },
  { model: { arch: 2, garch: 2 } },
  { model: {}, length: 500 },
  { model: {}, length: 500, from: 2500 },
];

const FAMILIES: Row[] = [
  ...(['ngarch', 'ewma', 'component', 'score-egarch', 'realised', 'har', 'figarch', 'fiegarch'] as const).map(
    (family) => ({ model: { family } }),
  ),
  { model: { family: 'garch', inMean: 'volatility' } },
  { model: { inMean: 'variance' } },
  { model: { distribution: 'jsu' } },
  { model: { distribution: 'nig' } },
];

function fitter({ model: input, length, from = 0 }: Row, usual: number): () => unknown {
  const model = modelSchema.parse(input);
  const own = returns.slice(from, from + (length ?? usual));
  const sizes = own.map((_, t) => Math.abs(own[t - 2] ?? 1));
  const sample = {
    returns: own,
    meanRegressors: model.meanRegressors.map(() => sizes),
    varianceRegressors: model.varianceRegressors.map(() => sizes),
    // A stand-in for realised variance, which these closes lack.
    measure: own.map((r, t) => 0.05 + 0.4 * r * r + 0.3 * (own[t - 1] ?? 1) ** 2),
  };
  return () => estimate(new Search(sample), model, PLAIN);
}

function compareOn(length: number, rows: Row[]): void {
  const file = written('grid.csv', `r\n${returns.slice(0, length).join('\n')}\n`);
  const fitters = rows.map((row) => fitter(row, length));
  const rounds = Array.from({ length: ROUNDS }, () => ({
    tseries: peerLines('Rscript', ['bench/peers/fits.R', file, 'tseries']).tseries[0],
    own: fitters.map((fit) => warmMilliseconds(fit, 20)),
  }));
  console.log(`tseries' GARCH(1,1) on ${length} returns takes ${overRounds(rounds, ({ tseries }) => tseries)} ms:`);
  console.table(
    rows.map((row, k) => ({
      model: modelTitle(modelSchema.parse(row.model)),
      returns: row.length ?? length,
      ms: overRounds(rounds, ({ own }) => own[k]),
      'times tseries': overRounds(rounds, ({ own, tseries }) => own[k] / tseries),
    })),
  );
}

export function compareGrid(): void {
  compareOn(4000, FIRST_ORDER);
  compareOn(5000, FAMILIES);
}
