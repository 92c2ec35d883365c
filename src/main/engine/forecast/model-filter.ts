import { SHOCK_BOUND } from '@shared/results/forecast';
import type { Shocks } from '../distributions/distribution';
import { expectationUnder } from '../distributions/expectation';
import { Paths, type History } from '../equations/paths';
import type { Vector } from '../numerics/matrices';
import { buffers, mean } from '../numerics/vectors';
import { mersenneTwister } from '../random/mersenne-twister';
import type { Uniform } from '../random/source';
import { fillNormals } from '../random/variates';
import type { Sample } from '../sample';
import type { FittedModel } from './fitted-model';
import type { Filter, Futures, Push } from './forecaster';
import { worstHealth, type Guard, type Health } from './guard';

/** E σ has no closed form outside the models of ln σ², so an in-mean term takes it from this many paths. */
const MEAN_PATHS = 4000;

/** E z²[z < 0], which is 1/2 only for a symmetric distribution. As a ratio, so that a tail cut short cancels. */
function fallShare(shocks: Shocks): number {
  const expect = expectationUnder(shocks);
  return expect((z) => (z < 0 ? z * z : 0)) / expect((z) => z * z);
}
const fallShares = new WeakMap<Shocks, number>();

export class ModelFilter implements Filter {
  mean = NaN;
  volatility = NaN;
  readonly path: Paths;
  private readonly given = buffers(2, 1);

  constructor(
    private readonly model: FittedModel,
    history: History,
    private readonly guard: Guard,
    /** Whether it has seen only returns that the likelihood vouched for. */
    private isVouched: boolean,
  ) {
    this.path = new Paths(model.step(), 1, history);
  }

  copy(): ModelFilter {
    return new ModelFilter(this.model, this.path.history, this.guard.copy(), this.isVouched);
  }

  /** It is carried too where the regressors would have taken the variance to nothing. */
  get health(): Health {
    return worstHealth([this.guard.healthOf(this.volatility), this.path.lift[0] > 0 ? 'carried' : 'sound']);
  }

  look(push: Push): void {
    const { path, model } = this;
    path.look(push);
    const correction = model.canCollapse ? this.guard.hold(path.state[0], this.isVouched) - path.state[0] : 0;
    if (correction && model.isGuarded) {
      path.extra[0] += correction;
      path.look(push);
    }
    [this.mean, this.volatility] = [path.mean[0], path.volatility[0]];
  }

  expectedReturns(pushes: Push[]): Vector {
    const { spec, values } = this.model;
    const order = spec.inMean === 'variance' ? 2 : 1;
    const moments = spec.inMean && (this.moments(order, pushes, true) ?? this.simulatedMoments(order, pushes));
    const [path, calm] = [this.paths(1), new Float64Array(1)];
    return pushes.map((push, step) => {
      path.look(push);
      if (moments) path.mean[0] += values.inMean * (moments[step] - path.volatility[0] ** order);
      const [expected] = path.mean;
      path.advance(calm);
      return expected;
    });
  }

  expectedVariances(pushes: Push[], bounded: boolean): Vector | null {
    return this.moments(2, pushes, bounded);
  }

  branch(count: number): ModelFutures {
    return new ModelFutures(this.paths(count, SHOCK_BOUND), this.model.step().hasMeasure);
  }

  observe({ returns, measure }: Sample, row: number): void {
    const [residual, [shock, realised]] = [returns[row] - this.mean, this.given];
    [shock[0], realised[0]] = [residual / this.volatility, measure?.[row] ?? NaN];
    this.path.advance(shock, realised, 'observed');
    this.guard.observe(residual);
    this.isVouched = false;
  }

  private paths(count: number, shockBound?: number): Paths {
    const paths = new Paths(this.model.step(shockBound), count, this.path.history);
    paths.extra.fill(this.path.extra[0]);
    return paths;
  }

  /** E σ^order at each step; null where only simulation can find it. */
  private moments(order: number, pushes: Push[], bounded: boolean): Vector | null {
    const { outlook, shocks, values, spec } = this.model;
    if (outlook) {
      const [path, calm] = [this.paths(1), new Float64Array(1)];
      const excesses = outlook.excesses(order, bounded, pushes.length);
      return pushes.map((push, step) => {
        path.look(push);
        const [state] = path.state;
        path.advance(calm);
        return Math.exp((order / 2) * state + excesses[step]);
      });
    }
    // The expectation passes through the equation only when the state is σ² itself, and no floor lifts it.
    const canVanish =
      spec.varianceRegressors.length > 0 && pushes.some(({ variance }) => (values.omega ?? 0) + variance < 0);
    if (order !== 2 || (values.power ?? 2) !== 2 || canVanish) return null;
    // Such an equation is quadratic in z on each side of 0. Two shocks have the right E z, E z² and E z²[z < 0].
    if (!fallShares.has(shocks)) fallShares.set(shocks, fallShare(shocks));
    const share = fallShares.get(shocks) as number;
    const paths = this.paths(2);
    const two = Float64Array.of(-Math.sqrt(share / (1 - share)), Math.sqrt((1 - share) / share));
    return pushes.map((push) => {
      paths.look(push);
      paths.advance(two);
      paths.merge([1 - share, share]);
      return paths.state[0];
    });
  }

  private simulatedMoments(order: number, pushes: Push[]): Vector {
    const [futures, shocks, uniform] = [this.branch(MEAN_PATHS), new Float64Array(MEAN_PATHS), mersenneTwister(0, 0)];
    return pushes.map((push, step) => {
      if (step) futures.advance(shocks.map(() => this.model.shocks.draw(uniform)));
      futures.look(push);
      return mean(futures.volatility.map((volatility) => volatility ** order));
    });
  }
}

/** A realised measure's noise is independent of the shocks, and has a stream of its own. */
export class ModelFutures implements Futures {
  readonly mean: Float64Array;
  readonly volatility: Float64Array;
  private readonly noise: { values: Float64Array; uniform: Uniform } | null;

  constructor(
    readonly paths: Paths,
    hasMeasure: boolean,
  ) {
    [this.mean, this.volatility] = [paths.mean, paths.volatility];
    this.noise = hasMeasure ? { values: new Float64Array(paths.mean.length), uniform: mersenneTwister(0, 1) } : null;
  }

  look(push: Push): void {
    this.paths.look(push);
  }

  advance(shocks: Float64Array): void {
    if (this.noise) fillNormals(this.noise.uniform, this.noise.values);
    this.paths.advance(shocks, this.noise?.values);
  }
}
