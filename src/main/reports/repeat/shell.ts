import { plain } from '../text';

/** Whether a format can hold this word as it stands. One that it can't is written as the codes of its bytes. */
export type Writable = (word: string) => boolean;

const BARE = /^(?!=)[\p{L}\p{N}_@+=:,./-]+$/u;
/** The most characters of a word on one line; as bytes, each may take sixteen. */
const PIECE = { asItStands: 40, asBytes: 5 };

function asBytes(word: string): string {
  const code = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`;
  return `$'${word.replace(/[^\w .]| (?= )/gu, (character) => Array.from(new TextEncoder().encode(character), code).join(''))}'`;
}

/** Double quotes where they will do, as Windows' shells read those too. */
function quoted(word: string): string {
  if (BARE.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}

const standsAsItIs = (word: string, isWritable: Writable): boolean => plain(word) === word && isWritable(word);

export function shellLine(words: string[], isWritable: Writable = () => true): string {
  return words.map((word) => (standsAsItIs(word, isWritable) ? quoted(word) : asBytes(word))).join(' ');
}

/** Pieces that a shell joins into the word again. */
function piecesOf(word: string, fits: (line: string) => boolean, isWritable: Writable): string[] {
  const whole = shellLine([word], isWritable);
  if (fits(`${whole} \\`)) return [whole];
  const [write, size] = standsAsItIs(word, isWritable) ? [quoted, PIECE.asItStands] : [asBytes, PIECE.asBytes];
  return (word.match(new RegExp(`.{1,${size}}`, 'gsu')) ?? []).map(write);
}

/** For paper: each line but the last ends in a backslash, so that the command still runs when it is copied. */
export function shellLines(words: string[], fits: (line: string) => boolean, isWritable: Writable): string[] {
  const lines = [''];
  words.forEach((word, at) => {
    const pieces = piecesOf(word, fits, isWritable);
    // A flag goes to the next line with its value.
    const value = word.startsWith('--') ? `${piecesOf(words[at + 1] ?? '', fits, isWritable)[0]} ` : '';
    pieces.forEach((piece, index) => {
      const text = index === pieces.length - 1 ? `${piece} ` : piece;
      if (fits(`${lines[lines.length - 1]}${text}${value}\\`)) lines[lines.length - 1] += text;
      else lines.push(text);
    });
  });
  return lines.map((line, index) => (index < lines.length - 1 ? `${line}\\` : line.trimEnd()));
}
