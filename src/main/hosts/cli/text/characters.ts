import { jsonPieces } from '@shared/transport/json-pieces';
import { unicodeEscape } from '@shared/views/text/characters';

export { printable } from '@shared/views/text/characters';

const UNSAFE_IN_JSON = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60\uffe0-\uffe6]/gu;

/** In pieces, and ending its line. JSON.stringify escapes only the first 32 control characters. */
export function* printableJson(document: unknown): Generator<string, void> {
  for (const piece of jsonPieces(document, '  ')) yield piece.replace(UNSAFE_IN_JSON, unicodeEscape);
  yield '\n';
}

/** How many of a terminal's cells the text takes. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(ZERO_WIDTH, '').replace(DOUBLE_WIDTH, '  ')].length;
}

/** Breaks at spaces; a word longer than the width has a line to itself. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && displayWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
