import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitModel } from '@main/engine';
import { estimate } from '@main/engine/estimation/estimate';
import { Search } from '@main/engine/search/search';
import { modelTitle } from '@shared/models/describe';
import { modelSchema, type ModelInput, type ModelSpec } from '@shared/models/spec';
import { PLAIN } from '../../src/main/engine/estimation/estimate';
import { scratch, written } from '../product';
import { sp500Returns } from '../sp500';
import { median, milliseconds, overRounds, warmMilliseconds } from '../timing';
import { peerLines, shortfallAt } from './common';

const ROUNDS = 5;
const GARCH = { family: 'garch', mean: 'zero' } as const;
const MODELS: ModelInput[] = [GARCH, { family: 'garch' }, {}, { distribution: 'ged' }];

const returns = sp500Returns()
  .slice(0, 5030)
  .map((value) => 100 * value);
const sample = { returns, meanRegressors: [], varianceRegressors: [] };

/** A fit with its errors and warnings, and a pass of the likelihood with its gradient, in turn. */
function ownFit(model: ModelSpec): Record<'fit' | 'pass' | 'diagnosed', number> {
  const fit = () => estimate(new Search(sample), model, PLAIN);
  const { problem, maximum } = fit().solution;
  const objective = problem.objective();
  let nudges = 0;
  // A point is read once only, so each pass takes a new one.
  const pass = () => (objective.value(maximum.x.map((value) => value + 1e-9 * nudges++)), objective.gradient());
  const turns = Array.from({ length: 400 }, () => [milliseconds(fit), warmMilliseconds(pass, 1)]).slice(200);
  return {
    fit: median(turns.map(([time]) => time)),
    pass: median(turns.map(([, time]) => time)),
    diagnosed: warmMilliseconds(() => fitModel(sample, model, PLAIN), 30),
  };
}

export function compareFits(): void {
  const file = written('returns.csv', `r\n${returns.join('\n')}\n`);
  const models = MODELS.map((input) => modelSchema.parse(input));
  copyFileSync('bench/peers/fit.inp', join(scratch, 'fit.inp'));
  const rounds = Array.from({ length: ROUNDS }, () => ({
    peers: {
      ...peerLines('Rscript', ['bench/peers/fits.R', file]),
      ...peerLines('gretlcli', ['-b', 'fit.inp'], scratch),
    },
    own: models.map(ownFit),
  }));
  console.log(`${modelTitle(models[0])}, with standard errors, on ${returns.length} returns:`);
  console.table(
    Object.entries(rounds[0].peers).map(([peer, [, omega, arch1, garch1]]) => ({
      peer,
      ms: overRounds(rounds, ({ peers }) => peers[peer][0]),
      'peer/Vollab': overRounds(rounds, ({ peers, own }) => peers[peer][0] / own[0].fit),
      'log-likelihood below Vollab': shortfallAt(returns, GARCH, { omega, arch1, garch1 }),
    })),
  );
  console.table(
    models.map((model, m) => ({
      model: modelTitle(model),
      ms: overRounds(rounds, ({ own }) => own[m].fit),
      "tseries' GARCH/Vollab": overRounds(rounds, ({ peers, own }) => peers.tseries[0] / own[m].fit),
      passes: overRounds(rounds, ({ own }) => own[m].fit / own[m].pass),
      'ms with all diagnostics': overRounds(rounds, ({ own }) => own[m].diagnosed),
    })),
  );
}
