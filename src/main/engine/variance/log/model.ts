// What the families that model ln σ² have in common.
import { numbered } from '@shared/models/families';
import { vectorOf, type Vector } from '../../numerics/matrices';
import { coefficientLimit } from '../../numerics/polynomials';
import { sum } from '../../numerics/vectors';
import { linearScaling, unbounded, type Parameter } from '../../parameter';
import { series } from '../../symbolic/series';
import { termOf, weighted, ZERO, type Term } from '../../symbolic/term';
import type { VarianceModel } from '../family';
import { lagSum } from '../lags';
import { fractionallyIntegrated } from '../long-memory';
import { SIZE_AND_SIGN, type News } from './news';
import type { LogCoefficients, LogProcess } from './process';
import { logProperties } from './properties';

const ROOT_MARGIN = 1e-5;

/**
 * With a second lag of each kind, log variance can be the sum of a slow and a quick part, or of a slow and an
 * alternating one: its AR polynomial has two roots, and its MA polynomial a root between them. These are their
 * coefficients, padded to given orders.
 */
export function twoComponents(garchOrder: number, maOrder: number): { garch: Vector; ma: Vector }[] {
  const roots = [
    [0.995, 0.9, 0.97],
    [0.98, 0.6, 0.8],
    [0.97, -0.9, -0.85],
  ];
  if (garchOrder < 2 || maOrder < 1) return [];
  return roots.map(([slow, quick, between]) => ({
    garch: vectorOf(garchOrder, (j) => [slow + quick, -slow * quick][j] ?? 0),
    ma: vectorOf(maOrder, (k) => (k ? 0 : -between)),
  }));
}

export function newsParameter(name: string): Parameter {
  return { name, lower: -20, upper: 20 };
}

export function memoryParameters(order: number): Parameter[] {
  return numbered('garch', order).map((name, j) => {
    const limit = coefficientLimit(order, j + 1);
    return { name, lower: -limit, upper: limit, margin: ROOT_MARGIN };
  });
}

/** No root passes 1 or −1. With the bounds, that is exactly stationarity up to order 2. */
function rootConstraints(parameters: Parameter[]): VarianceModel['constraints'] {
  const lags = parameters.map(({ name }) => (name.startsWith('garch') ? Number(name.slice('garch'.length)) : 0));
  if (!lags.includes(2)) return [];
  return [1, -1].map((root) => ({
    name: root === 1 ? 'the sum of the garch terms' : 'the alternating sum of the garch terms',
    row: lags.map((lag) => (lag ? root ** lag : 0)),
    limit: 1 - ROOT_MARGIN,
  }));
}

/** A change of unit shifts h by ln scale², and so omega by (1 − Σ garch) times that. */
export function logOmega(scale: number, firstGarch: number, garchOrder: number): Parameter {
  const shift = (x: Vector): number => 2 * Math.log(scale) * (1 - sum(x, firstGarch, firstGarch + garchOrder));
  return unbounded('omega', { report: (omega, x) => omega + shift(x), absorb: (reported, x) => reported - shift(x) });
}

function numericProcess(coefficients: LogCoefficients<Term>, news: News): LogProcess {
  const { omega, start, memory } = coefficients;
  const [arch, leverage, garch] = [coefficients.arch, coefficients.leverage, coefficients.garch].map((terms) =>
    terms.map(({ value }) => value),
  );
  return { omega: omega.value, arch, leverage, garch, start: start?.value, memory: memory?.value, news };
}

/** Before the sample there is no news. */
export function logModel(
  parameters: Parameter[],
  coefficientsOf: (x: Term[]) => LogCoefficients<Term>,
  news = SIZE_AND_SIGN,
): Omit<VarianceModel, 'start'> {
  const logProcess = (x: Vector): LogProcess => numericProcess(coefficientsOf(x.map(termOf)), news);
  return {
    parameters,
    constraints: rootConstraints(parameters),
    regressorScaling: (size) => linearScaling(1 / size),
    hasCorner: news === SIZE_AND_SIGN,
    equation(x, now, past) {
      const { omega, arch, leverage, garch, memory, start = past.startState } = coefficientsOf(x);
      let impulses = arch.map((weight, l) => weighted([weight, leverage[l]], news.terms(now)));
      if (memory) {
        const [first, ...later] = impulses;
        const whole = first.plus(
          lagSum(
            past,
            later.length,
            (l) => later[l],
            () => ZERO,
          ),
        );
        const filtered = fractionallyIntegrated(
          series(() => whole),
          memory,
          past,
        );
        impulses = [series(() => filtered)];
      }
      const own = (state: Term, l: number): Term => state.times(garch[l] ?? 0);
      const lags = Math.max(impulses.length, garch.length);
      return {
        intercept: omega,
        carried: lagSum(
          past,
          lags,
          (l) => own(now.state, l).plus(impulses[l] ?? 0),
          (l) => own(start, l),
        ),
      };
    },
    logProcess,
    properties: (x, shocks, exogenous) => logProperties(logProcess(x), shocks, exogenous),
  };
}
