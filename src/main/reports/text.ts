import anyAscii from 'any-ascii';
import { printable } from '@shared/views/text/characters';

const RIGHT_TO_LEFT = '[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc]';
/** Words in Hebrew or Arabic, with what lies between them. Each is set apart, so that it never reorders a figure. */
export const RIGHT_TO_LEFT_PHRASE = new RegExp(`(${RIGHT_TO_LEFT}+(?:[ "'.-]+${RIGHT_TO_LEFT}+)*)`, 'gu');

/** One line that can only be read, whatever a file's author put in a name. */
export function plain(text: string): string {
  return printable(text.replace(/[\t\r\n]+/g, ' '));
}

export function graphemes(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** The text, or the longest beginning of it that fits with an ellipsis. */
export function shortened(text: string, fits: (candidate: string) => boolean): string {
  if (fits(text)) return text;
  let kept = '';
  for (const character of graphemes(text)) {
    if (!fits(`${kept}${character}…`)) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Spells in Latin letters what a format can't show, and remembers having done so. */
export class Transliterator {
  private used = false;

  constructor(private readonly canShow: (character: string) => boolean) {}

  /** Whether the text would come through unchanged. */
  keeps(text: string): boolean {
    return new Transliterator(this.canShow).apply(text) === text;
  }

  apply(text: string): string {
    return plain(text)
      .normalize()
      .replace(/[^ -~]/gu, (character) => {
        if (this.canShow(character)) return character;
        // Joiners and variation selectors show nothing in any font.
        if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return '';
        return this.respell(character);
      });
  }

  respell(text: string): string {
    this.used = true;
    // Some letters and marks are silent.
    return anyAscii(text) || (/^[\p{L}\p{M}]/u.test(text) ? '' : '?');
  }

  /** What the reader should be told, if anything. */
  notes(): string[] {
    const note =
      'Characters that this format has no font for are spelt in Latin letters. The HTML and XLSX reports keep them.';
    return this.used ? [note] : [];
  }
}
