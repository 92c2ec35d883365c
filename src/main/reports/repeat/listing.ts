import { unicodeEscape } from '@shared/views/text/characters';
import type { Listing } from '../report';
import { plain } from '../text';
import { shellLine, shellLines, type Writable } from './shell';

/** A string, or else a run of other characters up to a comma, a colon or a string. */
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|[^",:]*[,:]|[^",:]+/g;

/** Pieces between which a line may break. */
function jsonPieces(document: object, isWritable: Writable): string[] {
  const pieces = [''];
  for (const token of JSON.stringify(document).match(JSON_TOKEN) ?? []) {
    const isAwkward = token.startsWith('"') && !(plain(token) === token && isWritable(token));
    const text = isAwkward ? `"${JSON.parse(token).replace(/[^\w ]| (?= )/g, unicodeEscape)}"` : token;
    pieces[pieces.length - 1] += /[,:]$/.test(text) ? `${text} ` : text;
    if (text.endsWith(',')) pieces.push('');
  }
  return pieces;
}

export function listingLine(listing: Listing, isWritable: Writable = () => true): string {
  return 'words' in listing ? shellLine(listing.words, isWritable) : jsonPieces(listing.json, isWritable).join('');
}

/** For paper, in lines that still work when they are copied. */
export function listingLines(listing: Listing, fits: (line: string) => boolean, isWritable: Writable): string[] {
  if ('words' in listing) return shellLines(listing.words, fits, isWritable);
  const lines = [''];
  for (const piece of jsonPieces(listing.json, isWritable)) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}
