import { equationParts, type EquationPart } from '@shared/views/equation';

/** A superscript that `hangs` takes no room, so that it stands over the subscript after it. */
export function stackedParts(line: string): (EquationPart & { hangs: boolean })[] {
  return equationParts(line).map((part, index, parts) => {
    const next = parts[index + 1];
    return {
      ...part,
      hangs: part.position === 'super' && next?.position === 'sub' && part.text.length <= next.text.length,
    };
  });
}
