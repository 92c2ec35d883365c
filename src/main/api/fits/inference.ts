import { Refusal } from '@shared/errors';
import { regressorLabel } from '@shared/models/describe';
import type { FitRun } from '@shared/records';
import type { UseCases } from '../context';
import { observe } from '../data/observations';
import { REGRESSOR_FIELDS } from '../data/regressors';
import { snapshotOf } from '../data/source';
import { runOfKind } from '../runs';

const sameValues = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  a.length === b.length && Array.from(a).every((x, t) => x === b[t]);

/** Likelihoods of different data can't be compared, and a column's name is no proof of its values. */
function refuseDifferentData(a: FitRun, b: FitRun): void {
  const [first, second] = [a, b].map((run) => observe(snapshotOf(run), run.result.model).sample);
  const runs = `Runs ${a.id} and ${b.id}`;
  const larger = a.result.parameterCount >= b.result.parameterCount ? a : b;
  const remedy = `Fit the smaller model to the data of run ${larger.id}, and test that fit against it.`;
  if (!sameValues(first.returns, second.returns)) {
    const counts = a.result.n === b.result.n ? '' : ` (${a.result.n} and ${b.result.n} of them)`;
    throw new Refusal(`${runs} were fitted to different returns${counts}. ${remedy}`);
  }
  for (const field of REGRESSOR_FIELDS) {
    for (const [index, regressor] of a.result.model[field].entries()) {
      const twin = b.result.model[field].findIndex(
        ({ column, lag }) => column === regressor.column && lag === regressor.lag,
      );
      if (twin < 0 || sameValues(first[field][index], second[field][twin])) continue;
      throw new Refusal(`${runs} have different values of the regressor "${regressorLabel(regressor)}". ${remedy}`);
    }
  }
}

export const inferenceUseCases = {
  waldTest: ({ id, values }, context) =>
    context.pool.run('waldTest', { estimation: runOfKind(id, ['fit'], context).result, values }, context.control),

  likelihoodRatioTest({ ids }, context) {
    const [a, b] = ids.map((id) => runOfKind(id, ['fit'], context));
    refuseDifferentData(a, b);
    return context.pool.run('likelihoodRatioTest', [a.result, b.result], context.control);
  },
} satisfies Partial<UseCases>;
