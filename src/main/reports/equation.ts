import { equationParts, type EquationPart } from '@shared/views/fit/equation';

/** A part that `hangs` takes no room, so that the next one stands over or under it. */
type StackedPart = EquationPart & { hangs?: boolean };

/** Of a superscript and the subscript after it, the shorter comes first, and hangs. */
export function stackedParts(line: string): StackedPart[] {
  const parts: StackedPart[] = equationParts(line);
  for (let at = 0; at < parts.length - 1; at++) {
    const [upper, lower] = [parts[at], parts[at + 1]];
    if (upper.position !== 'super' || lower.position !== 'sub') continue;
    const [shorter, longer] = upper.text.length < lower.text.length ? [upper, lower] : [lower, upper];
    parts.splice(at++, 2, { ...shorter, hangs: true }, longer);
  }
  return parts;
}
