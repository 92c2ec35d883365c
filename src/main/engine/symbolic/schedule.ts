// Sorts terms into a sequence of loops over time. Only a recursion must go one period at a time, forward or backward;
// everything else goes two periods at a time, in the loops between.
import { isTotal, type Term } from './term';

/** By a loop's number, modulo 3. */
export const DIRECTIONS = [0, 1, -1] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** These are stored once found. Other arithmetic is done again wherever it is needed. */
const COSTLY = new Set(['inverse', 'sqrt', 'exp', 'log', 'log1p']);
export const isCostly = ({ operation, varies }: Term): boolean => varies && COSTLY.has(operation);
/** A recursion is given its input ready made, if that takes more operations than this. */
const MOST_INLINE = 4;

const firstLoop = (from: number, direction: Direction): number =>
  from + ((DIRECTIONS.indexOf(direction) + 3 - (from % 3)) % 3);

function needsOf({ operation, operands }: Term): Term[] {
  if (operation === 'lag') return [operands[0], operands[0].operands[1]];
  return operation === 'series' ? [operands[0]] : operands;
}

/** Tarjan's strongly connected components, each after those that it needs. One of several terms is a recursion. */
function componentsOf(roots: Term[], isKnown: (term: Term) => boolean): Term[][] {
  const components: Term[][] = [];
  const stack: Term[] = [];
  const depths = new Map<Term, number>();
  function visit(term: Term): number {
    const seen = isKnown(term) ? Infinity : depths.get(term);
    if (seen !== undefined) return seen;
    const depth = stack.push(term) - 1;
    depths.set(term, depth);
    let least = depth;
    for (const need of needsOf(term)) least = Math.min(least, visit(need));
    if (least < depth) return least;
    components.push(stack.splice(depth));
    for (const member of components[components.length - 1]) depths.set(member, Infinity);
    return Infinity;
  }
  roots.forEach(visit);
  return components;
}

/** The loop that finds each term which other loops may read from memory. */
export function schedule(roots: Term[], isKnown: (term: Term) => boolean): Map<Term, number> {
  const homes = new Map<Term, number>();
  /** The first loop that can use each term, and the operations that it then takes. */
  const ready = new Map<Term, number>();
  const costs = new Map<Term, number>();
  const readyAt = (term: Term): number => ready.get(term) ?? 0;
  const house = (term: Term): number => {
    if (isKnown(term)) return -1;
    if (!homes.has(term)) homes.set(term, firstLoop(readyAt(term), 0));
    return homes.get(term) as number;
  };
  for (const members of componentsOf(roots, isKnown)) {
    const [term] = members;
    const needs = members.flatMap(needsOf);
    const earliest = needs.reduce((latest, need) => Math.max(latest, readyAt(need)), 0);
    if (members.length > 1) {
      const home = firstLoop(
        earliest,
        members.some(({ operation, value }) => operation === 'lag' && value < 0) ? -1 : 1,
      );
      for (const need of needs)
        if ((costs.get(need) ?? 0) > MOST_INLINE && firstLoop(readyAt(need), 0) < home) house(need);
      for (const member of members) [homes, ready].forEach((map) => map.set(member, home));
      continue;
    }
    ready.set(term, earliest);
    if (term.operation === 'lag') ready.set(term, Math.max(earliest, house(needs[0]) + 1));
    else if (isTotal(term)) ready.set(term, house(term) + 1);
    else if (isCostly(term)) ready.set(term, house(term));
    else if (term.varies && needs.length)
      costs.set(
        term,
        needs.reduce((cost, need) => cost + (costs.get(need) ?? 0), needs.length - 1),
      );
  }
  for (const root of roots) if (root.varies) house(root);
  return homes;
}
