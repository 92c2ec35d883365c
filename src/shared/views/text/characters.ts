/** Controls, broken characters, line separators, and the marks that would reorder the text around a name. */
const UNSHOWABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** One line that a terminal or a document will only display, whatever a file's author put in a name. */
export function printable(text: string): string {
  return text.replace(UNSHOWABLE, '\ufffd');
}

/** A UTF-16 unit as JSON escapes it. */
export const unicodeEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
