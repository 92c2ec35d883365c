import type { RiskMethod } from '@shared/risk/requests';
import { jointSampler } from '../correlation/joint-shocks';
import type { Shocks } from '../distributions/distribution';
import type { Uniform } from '../random/source';
import type { CorrelationPaths } from './correlation-paths';
import type { Portfolio } from './portfolio';
import { shrunkPool } from './typical-tails';

/** Writes one period's shocks, with the correlation in focus. Returns the past period that they are from, or −1. */
export type ShockSource = (correlation: CorrelationPaths, into: Float64Array) => number;

function fittedShocks(shocks: Shocks[], { areNormal, shape }: Portfolio, uniform: Uniform): ShockSource {
  if (shocks.length === 1) return (_, into) => ((into[0] = shocks[0].draw(uniform)), -1);
  const draw = jointSampler(
    shocks.map((each) => (areNormal ? null : each)),
    shape,
  );
  return (correlation, into) => (draw(uniform, correlation, into), -1);
}

/** The shocks of one of n past days, all assets together, with the present correlation in place of that day's. */
function pastShocks(pools: Float64Array[], n: number, uniform: Uniform): ShockSource {
  const { length } = pools[0];
  return (correlation, into) => {
    const draw = Math.floor(uniform() * length);
    for (let i = 0; i < into.length; i++) into[i] = pools[i][draw];
    if (into.length > 1) correlation.correlate(into);
    return Math.floor((draw * n) / length);
  };
}

export function shockSource(portfolio: Portfolio, method: RiskMethod, uniform: Uniform): ShockSource {
  const { shocks, innovations } = portfolio;
  if (method === 'parametric' && shocks) return fittedShocks(shocks, portfolio, uniform);
  return pastShocks(
    method === 'parametric' ? innovations.map(shrunkPool) : innovations,
    innovations[0].length,
    uniform,
  );
}
