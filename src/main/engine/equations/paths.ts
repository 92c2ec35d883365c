// A model moved one period at a time, along many paths at once.
import type { Push } from '../forecast/forecaster';
import type { Model } from '../model';
import { vectorOf, type Vector } from '../numerics/matrices';
import { buffers, mean, sum } from '../numerics/vectors';
import { columnFunction, constantsFunction, type ColumnFunction } from '../symbolic/script';
import { lag } from '../symbolic/series';
import type { Term } from '../symbolic/term';
import { inputsOf, perForm } from './inputs';
import { generated } from './returns';
import { traceOf } from './trace';

/** For each of a model's memories, its latest values, the newest first. */
export type History = Vector[];

/** Of a memory longer than this, the paths share their mean. It then bears only on steps as far ahead as it is long. */
const LONGEST_OWN = 32;

const stepping = perForm((model) => {
  const { memories, pushes, mean, now, lift, columns } = traceOf(model, generated);
  const lags = memories.flatMap(({ series, lags }) => lags.map((count) => lag(series, count)));
  const found = [mean, now.state, now.volatility];
  const next = memories.map(({ series }) => series);
  const advance = (measure: Term[]): Bindable => columnFunction([...found, columns[0], ...measure, ...lags], next);
  const hasMeasure = Boolean(model.variance.drawMeasure);
  const drawn = advance(hasMeasure ? [columns[1]] : []);
  return {
    lags: memories.map((memory) => memory.lags),
    look: columnFunction([pushes.mean, pushes.variance, ...lags], [...found, lift]),
    drawn,
    observed: hasMeasure ? advance([now.measure]) : drawn,
    presamples: constantsFunction(next.map(({ operands }) => operands[1])),
  };
});

type Bindable = ReturnType<typeof columnFunction>;

/** A model's step at given coordinates. A model in ln σ² reacts to no shock beyond `shockBound`. */
export interface Step extends Record<'look' | 'drawn' | 'observed', ColumnFunction> {
  lags: number[][];
  hasMeasure: boolean;
}

export function stepOf(model: Model, coordinates: Vector, shockBound = Infinity): Step {
  const { lags, look, drawn, observed } = stepping(model);
  const inputs = inputsOf(coordinates, { shockBound });
  return { lags, look: look(inputs), drawn: drawn(inputs), observed: observed(inputs), hasMeasure: drawn !== observed };
}

/** A path holds only what its equations remember, so a step's cost doesn't depend on the sample's length. */
export class Paths {
  /** Of the coming period, once `look` has been called; `lift` is what a floor added to the state. */
  readonly mean: Float64Array;
  readonly state: Float64Array;
  readonly volatility: Float64Array;
  readonly lift: Float64Array;
  /** To be added to the coming period's state. */
  readonly extra: Float64Array;
  private readonly pushes: Float64Array[];
  /** For each memory, its latest values on each path; for a long one, those at its lags, and then room for the next. */
  private readonly memories: Float64Array[][];
  private readonly shared: (Vector | null)[];
  private lagged: Float64Array[] = [];

  constructor(
    private readonly step: Step,
    count: number,
    history: History,
  ) {
    this.shared = history.map((values) => (values.length > LONGEST_OWN ? [...values] : null));
    const depths = history.map(({ length }, k) => (this.shared[k] ? step.lags[k].length + 1 : length));
    const columns = buffers(7 + sum(depths), count);
    [this.mean, this.state, this.volatility, this.lift, this.extra, ...this.pushes] = columns.splice(0, 7);
    this.memories = history.map((values, k) => columns.splice(0, depths[k]).map((column, l) => column.fill(values[l])));
    this.findLagged();
  }

  /** Of the first path. */
  get history(): History {
    return this.memories.map((columns, k) => this.shared[k] ?? columns.map(([first]) => first));
  }

  look(push: Push): void {
    const { pushes, extra } = this;
    pushes[0].fill(push.mean);
    for (let path = 0; path < extra.length; path++) pushes[1][path] = push.variance + extra[path];
    this.step.look([...pushes, ...this.lagged], [this.mean, this.state, this.volatility, this.lift]);
  }

  /** `measure` is the standard normal noise from which a realised measure is drawn, or else the `observed` measure. */
  advance(shocks: Float64Array, measure: Float64Array = shocks, kind: 'drawn' | 'observed' = 'drawn'): void {
    const { step, memories, shared } = this;
    const given = [this.mean, this.state, this.volatility, shocks, ...(step.hasMeasure ? [measure] : [])];
    const newest = memories.map((columns) => columns[columns.length - 1]);
    step[kind]([...given, ...this.lagged], newest);
    memories.forEach((columns, k) => {
      if (shared[k]) shared[k].copyWithin(1, 0)[0] = mean(newest[k]);
      else if (columns.length > 1) columns.unshift(columns.pop() as Float64Array);
    });
    this.extra.fill(0);
    this.findLagged();
  }

  /** Gives every path the weighted mean of their memories. */
  merge(weights: Vector): void {
    for (const column of this.memories.flat())
      column.fill(weights.reduce((total, weight, path) => total + weight * column[path], 0));
    this.shared.forEach((values, k) => values && (values[0] = this.memories[k][this.memories[k].length - 1][0]));
  }

  private findLagged(): void {
    const lagged: Float64Array[] = (this.lagged = []);
    this.step.lags.forEach((lags, k) => {
      const [values, columns] = [this.shared[k], this.memories[k]];
      lags.forEach((count, l) => lagged.push(values ? columns[l].fill(values[count - 1]) : columns[count - 1]));
    });
  }
}

/** The next volatility after each shock, when earlier variances were `variance` and earlier shocks were average. */
export function newsImpact(model: Model, coordinates: Vector, variance: number, shocks: Float64Array): Float64Array {
  const { presamples, lags } = stepping(model);
  const history = presamples(inputsOf(coordinates, { startVariance: variance })).map((value, k) =>
    vectorOf(Math.max(...lags[k]), () => value),
  );
  const paths = new Paths(stepOf(model, coordinates), shocks.length, history);
  const push = { mean: 0, variance: model.meanExogenous(coordinates) };
  const { logProcess, powerIndex } = model.variance;
  paths.look(push);
  paths.volatility.fill(Math.sqrt(variance));
  paths.state.fill(
    logProcess ? Math.log(variance) : variance ** ((powerIndex ? model.cornerPower(coordinates) : 2) / 2),
  );
  paths.advance(shocks, new Float64Array(shocks.length));
  paths.look(push);
  return paths.volatility;
}
