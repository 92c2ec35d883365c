import { unlessRefused } from '@shared/errors';
import type { ModelSpec } from '@shared/models/spec';
import { planAt } from '@shared/study/grid';
import { CRITERIA } from '@shared/study/measures';
import { bootstrapSeed, type Batch, type Stretch, type StudyPlan } from '@shared/study/plan';
import { cellWidths, choiceColumn, failedRow, rowWidth } from '@shared/study/rows';
import { estimateAsset, type AssetEstimates } from './estimators';
import { rowOf } from './findings';
import { criteriaOfFit } from './measurements';
import { Paths, type AssetPath, type Path } from './paths';
import { fittedModel } from './quantities';

/** The first 20, and every hundredth of the first 5,000: enough to notice a search that misses one peak in twenty. */
const isAudited = (replication: number): boolean => replication < 20 || (replication < 5000 && replication % 100 === 0);

/** Runs a study's replications. Each depends on its number alone, so they can be run in any order, anywhere. */
export class Replicator {
  readonly paths: Paths;
  /** For each fit, the model of each asset. Over a grid, these and the paths are of its first point. */
  readonly models: ModelSpec[][];

  constructor(private readonly plan: StudyPlan) {
    const { study } = planAt(plan);
    this.paths = new Paths(study);
    this.models = study.fits.map((fit) => study.truth.assets.map((_, asset) => fittedModel(study, fit, asset)));
  }

  run({ first, count }: Stretch): Batch {
    const { plan } = this;
    // A point at a time, so that a large grid holds the buffers of only one.
    const atPoints = plan.points?.flatMap(
      ({ point }) => new Replicator(planAt(plan, point)).run({ first, count }).cells,
    );
    if (atPoints) return { first, count, cells: atPoints };
    const cells = cellWidths(plan).map((width) => new Float64Array(count * width));
    for (let at = 0; at < count; at++) {
      plan.study.generators
        .flatMap((name) => this.paths.samples(name, first + at))
        .flatMap((path) => this.rows(path, first + at))
        .forEach((row, cell) => cells[cell].set(row, at * row.length));
    }
    return { first, count, cells };
  }

  /** Null if the estimator refuses the sample. */
  estimate(path: AssetPath[], fit: number, replication: number): AssetEstimates[] | null {
    const { study } = this.plan;
    const seed = bootstrapSeed(study, replication);
    return unlessRefused(() =>
      path.map((asset, i) => estimateAsset(asset, this.models[fit][i], study.fits[fit], seed, isAudited(replication))),
    );
  }

  /** One for each fit. */
  private rows(path: Path, replication: number): Float64Array[] {
    const { fits, study } = this.plan;
    const found = fits.map((plan, fit) => {
      const assets = path && this.estimate(path, fit, replication);
      if (!path || !assets) return { row: failedRow(rowWidth(plan), path ? 'refused' : 'path-overflow') };
      return { row: rowOf(plan, study.fits[fit], path, assets), criteria: plan.candidate && criteriaOfFit(assets[0]) };
    });
    if (found.some(({ criteria }) => criteria)) {
      CRITERIA.forEach((name, criterion) => {
        const scores = found.map(({ criteria }) => criteria?.[name] ?? Infinity);
        const chosen = scores.indexOf(Math.min(...scores));
        fits.forEach(
          (plan, fit) => plan.candidate && (found[fit].row[choiceColumn(plan, criterion)] = Number(fit === chosen)),
        );
      });
    }
    return found.map(({ row }) => row);
  }
}
