export interface EquationPart {
  text: string;
  position: 'base' | 'sub' | 'super';
}

/** Splits a line of `modelEquations` at its `_{…}` and `^{…}`. */
export function equationParts(line: string): EquationPart[] {
  return line
    .split(/([_^]\{[^}]*\})/)
    .filter((piece) => piece !== '')
    .map((piece) => {
      if (!/^[_^]\{/.test(piece)) return { text: piece, position: 'base' };
      return { text: piece.slice(2, -1), position: piece.startsWith('_') ? 'sub' : 'super' };
    });
}

/** For a terminal: `σ^{2}_{t−1}` becomes "σ²[t−1]", and `σ^{power}_{t}` becomes "σ^power[t]". */
export function equationText(line: string): string {
  return equationParts(line)
    .map(({ text, position }) => {
      if (position === 'base') return text;
      if (position === 'sub') return `[${text}]`;
      return text === '2' ? '²' : `^${text}`;
    })
    .join('');
}
