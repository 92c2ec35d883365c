import { HALF_LINE, UNIT_INTERVAL } from '../numerics/quadrature';
import type { Shocks } from './distribution';

export type Expectation = (of: (z: number) => number) => number;

export interface Quadrature {
  nodes: number[];
  masses: number[];
}

/** A quadrature rule, split where the density and the models' functions of z have corners: the mode and 0. */
export function quadratureUnder(shocks: Shocks): Quadrature {
  const left = Math.min(0, shocks.mode);
  const right = Math.max(0, shocks.mode);
  const nodes: number[] = [];
  const masses: number[] = [];
  const add = (z: number, weight: number): void => {
    const mass = weight * shocks.density(z);
    if (!(mass > 1e-300)) return;
    nodes.push(z);
    masses.push(mass);
  };
  HALF_LINE.nodes.forEach((node, i) => {
    add(left - node, HALF_LINE.weights[i]);
    add(right + node, HALF_LINE.weights[i]);
  });
  UNIT_INTERVAL.nodes.forEach((node, i) =>
    add(left + (right - left) * node, (right - left) * UNIT_INTERVAL.weights[i]),
  );
  return { nodes, masses };
}

/** E g(z) */
export function expectationUnder(shocks: Shocks): Expectation {
  const { nodes, masses } = quadratureUnder(shocks);
  return (of) => {
    let total = 0;
    for (let i = 0; i < nodes.length; i++) total += masses[i] * of(nodes[i]);
    return total;
  };
}
