// A model's mean and variance equations, joined into the terms of one period.
import { regressorParameter } from '@shared/models/describe';
import type { Push } from '../forecast/forecaster';
import type { Model, Part } from '../model';
import { filled } from '../numerics/vectors';
import { numerical } from '../symbolic/numerical';
import { Program } from '../symbolic/program';
import { average, column, lag, parameter, series, setting } from '../symbolic/series';
import { exp, log, max, ONE, sqrt, sumOf, termOf, weighted, ZERO, type Term } from '../symbolic/term';
import type { Equation, Past } from '../variance/family';
import { SETTINGS } from './inputs';
import { generated, type Basis, type Returns } from './returns';

/** Past the sample, regressors take away at most this share of what earlier periods pass on, so the state stays positive. */
const LARGEST_CUT = 0.9;

/** A quantity that later periods use, and at which lags. */
export interface Memory {
  series: Term;
  lags: number[];
  ofVariance: boolean;
}

export interface Trace
  extends Omit<Returns, 'startPeriods'>, Pick<Basis, 'settings' | 'columns' | 'inverseVolatility'> {
  parameters: Term[];
  memories: Memory[];
  /** What the regressors add to the mean, and to the state. */
  pushes: Record<keyof Push, Term>;
  logVariance: Term;
  equation: Equation;
  /** By how much a floor has raised the state. */
  lift: Term;
}

/** σ^order from a state that is σ^power, or ln σ² where there is no power. */
function volatilityTo(order: number, state: Term, power: Term | null): Term {
  if (power?.is(2)) return order === 2 ? state : order === 1 ? sqrt(state) : ONE.over(sqrt(state));
  return exp(power ? log(state).times(termOf(order).over(power)) : state.times(order / 2));
}

export function traceOf(model: Model, returnsOf: (basis: Basis) => Returns): Trace {
  const { spec, variance, distribution, ranges } = model;
  const parameters = filled(model.parameters.length, parameter);
  const part = (name: Part): Term[] => parameters.slice(...ranges[name]);
  const named = (name: string): Term => parameters[model.parameters.findIndex((each) => each.name === name)];
  const settings = Object.fromEntries(
    SETTINGS.map((name, k) => [name, setting(parameters.length + k)]),
  ) as Trace['settings'];
  const firstRegressor = variance.drawMeasure ? 2 : 1;
  const columns = filled(firstRegressor + spec.meanRegressors.length + spec.varianceRegressors.length, column);
  const isGenerated = returnsOf === generated;
  function push(place: keyof Push, first: number): Term {
    const weights = spec[`${place}Regressors`].map((_, k) => named(regressorParameter(place, k)));
    const pushed = weighted(weights, columns.slice(firstRegressor + first));
    return isGenerated ? series(() => pushed) : pushed;
  }
  const pushes = { mean: push('mean', 0), variance: push('variance', spec.meanRegressors.length) };

  const memories: Memory[] = [];
  const rememberIn =
    (list: Memory[], ofVariance: boolean): Past['remember'] =>
    (define, presample) => {
      const memory: Memory = { series: series(define, () => presample), lags: [], ofVariance };
      return (count = 1) => {
        if (memory.lags.length === 0) list.push(memory);
        if (!memory.lags.includes(count)) memory.lags.push(count);
        return lag(memory.series, count);
      };
    };

  const own = part('variance');
  const power = variance.logProcess ? null : variance.powerIndex ? own[variance.powerIndex] : termOf(2);
  const state = series(() => floored);
  const [inverseVolatility, volatility, square] = [-1, 1, 2].map((order) => volatilityTo(order, state, power));
  const [absoluteMean] = numerical((x) => [distribution.at(x).absoluteMean()], part('distribution'));
  const inMean = spec.inMean ? named('inMean').times(spec.inMean === 'variance' ? square : volatility) : ZERO;
  const { startPeriods, ...returns } = returnsOf({
    model,
    settings,
    columns,
    own,
    inverseVolatility,
    known: { state, volatility, variance: square, absoluteMean, degrees: ONE.over(part('distribution')[0] ?? 0) },
    meanOf(returned, residual, plain) {
      const added = pushes.mean.plus(plain ? 0 : inMean);
      return model.mean.equation(part('mean'), { returned, residual, added }, rememberIn(plain ? [] : memories, false));
    },
  });

  const { startVariance } = returns;
  const startState = !power ? log(startVariance) : power.is(2) ? startVariance : startVariance.to(power.times(0.5));
  const periods = startPeriods({ state: startState, volatility: sqrt(startVariance) });
  const equation = variance.equation(own, returns.now, {
    startVariance,
    startState,
    remember: rememberIn(memories, true),
    average: (of) => sumOf(periods.map((period) => average(of(period)))).over(periods.length),
  });
  const [intercept, { carried, least }] = [equation.intercept.plus(pushes.variance), equation];
  const whole = carried.plus(intercept);
  const canVanish = isGenerated && power && spec.varianceRegressors.length > 0;
  const positive = canVanish ? carried.plus(max(intercept, carried.times(-LARGEST_CUT))) : whole;
  const floored: Term = isGenerated && least && !canVanish ? max(whole, least) : positive;
  const logVariance = power ? log(state).times(termOf(2).over(power)) : state;
  return {
    ...returns,
    parameters,
    settings,
    columns,
    memories,
    pushes,
    inverseVolatility,
    logVariance,
    equation,
    lift: positive.minus(whole),
  };
}

export function programOf({ columns, memories }: Trace, capacity: number): Program {
  return new Program(columns.length, capacity, Math.max(1, ...memories.flatMap(({ lags }) => lags)));
}
