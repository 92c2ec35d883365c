import { Refusal } from '@shared/errors';
import type { ModelSpec } from '@shared/models/spec';
import type { ReplicationRequest } from '@shared/operations/studies';
import { planAt } from '@shared/study/grid';
import type { StudyPlan } from '@shared/study/plan';
import { Replicator } from './replicator';

/** One asset of a replication, and the model that a full fit needs to find the study's estimates again. */
export interface Redrawn {
  asset: number;
  returns: number[];
  model: ModelSpec;
  /** The study's; none if its estimator refused the sample. */
  estimates?: Record<string, number>;
}

export function redraw(plan: StudyPlan, request: ReplicationRequest): Redrawn {
  const { replication, sampleSize, generator, fit } = request;
  const replicator = new Replicator(planAt(plan, request.point));
  const path = replicator.paths.sample(generator, replication - 1, sampleSize);
  if (!path)
    throw new Refusal(`The variance of replication ${replication} overflowed, so it has no sample. Choose another.`);
  const assets = replicator.estimate(path, fit, replication - 1);
  const strays = assets?.map(({ filter }) => Math.abs(Math.log(filter.meanSquares.shocks || Infinity))) ?? [0];
  const asset = request.asset ?? strays.indexOf(Math.max(...strays));
  const estimates = assets?.[asset].values;
  const model = replicator.models[fit][asset];
  // A full fit takes no bounds, so an estimate that one held is fixed there.
  const held = Object.entries(plan.study.fits[fit].bounds).flatMap(([name, limits]) =>
    estimates && Object.values(limits).includes(estimates[name]) ? [[name, estimates[name]]] : [],
  );
  const fixed = { ...model.fixed, ...Object.fromEntries(held) };
  return { asset, returns: Array.from(path[asset].returns), model: { ...model, fixed }, estimates };
}
