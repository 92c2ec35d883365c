// Double-exponential rules. Their nodes crowd toward the ends, so a kink or a power law there costs no accuracy.

export interface Rule {
  nodes: number[];
  weights: number[];
}

function rule(step: number, from: number, to: number, map: (s: number) => [node: number, slope: number]): Rule {
  const result: Rule = { nodes: [], weights: [] };
  for (let t = from; t <= to; t += step) {
    const [node, slope] = map((Math.PI / 2) * Math.sinh(t));
    result.nodes.push(node);
    result.weights.push(step * slope * (Math.PI / 2) * Math.cosh(t));
  }
  return result;
}

/** For integrals over (0, 1). */
export const UNIT_INTERVAL: Rule = rule(1 / 8, -3, 3, (s) => [1 / (1 + Math.exp(-2 * s)), 0.5 / Math.cosh(s) ** 2]);

/** For integrals over (0, ∞) of functions whose scale is near 1. */
export const HALF_LINE: Rule = rule(1 / 32, -3.75, 4.75, (s) => [Math.exp(s), Math.exp(s)]);
