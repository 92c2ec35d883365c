import { equationParts, type EquationPart } from '@shared/views/fit/equation';
import { symbolicPhrases, symbolKey } from '@shared/views/fit/typeset';

/** A part that `hangs` takes no room, so that the next one stands over or under it. */
type StackedPart = EquationPart & { hangs?: boolean };

/** With symbols for the parameters. Of a superscript and the subscript after it, the shorter comes first, and hangs. */
export function stackedParts(line: string): StackedPart[] {
  const parts: StackedPart[] = equationParts(
    symbolicPhrases(line)
      .map(({ text }) => text)
      .join(''),
  );
  for (let at = 0; at < parts.length - 1; at++) {
    const [upper, lower] = [parts[at], parts[at + 1]];
    if (upper.position !== 'super' || lower.position !== 'sub') continue;
    const [shorter, longer] = upper.text.length < lower.text.length ? [upper, lower] : [lower, upper];
    parts.splice(at++, 2, { ...shorter, hangs: true }, longer);
  }
  return parts;
}

/** Such as "ω is omega, α₁ arch1."; empty where no symbol stands for a parameter. */
export function keySentence(lines: string[], written = (symbol: string): string => symbol): string {
  const pairs = symbolKey(lines).map(({ symbol, name }, at) => `${written(symbol)}${at ? '' : ' is'} ${name}`);
  return pairs.length > 0 ? `In the tables, ${pairs.join(', ')}.` : '';
}
