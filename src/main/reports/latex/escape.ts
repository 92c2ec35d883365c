import { TEX_SYMBOLS } from '@shared/views/fit/typeset';
import { Transliterator } from '../text';

const REPLACEMENTS: Record<string, string> = {
  ...Object.fromEntries(Object.entries(TEX_SYMBOLS).map(([symbol, code]) => [symbol, `\\ensuremath{${code}}`])),
  ...Object.fromEntries([...'#$%&_{}'].map((special) => [special, `\\${special}`])),
  // After a line's end, LaTeX would read these as its options.
  ...{ '[': '{[}', ']': '{]}', '*': '{*}' },
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  "'": '\\textquotesingle{}',
  '`': '\\textasciigrave{}',
};

/** The letters and marks beyond ASCII that pdfLaTeX's T1 fonts have. */
const NATIVE = /[À-ÖØ-öø-ÿĀ-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž–—‘’“”…£¥€§°©®]/u;

/** Text as pdfLaTeX can set it, with no package that a basic installation lacks. */
export class LatexText {
  readonly transliterator = new Transliterator((character) => character in TEX_SYMBOLS || NATIVE.test(character));

  /** In the characters that will be printed. */
  spelt(text: string): string {
    // A lone Greek letter is a symbol, but a run of them is a word, and reads better spelt out whole.
    return this.transliterator.apply(text.replace(/\p{sc=Greek}{3,}/gu, (word) => this.transliterator.respell(word)));
  }

  of(text: string): string {
    const source = Array.from(this.spelt(text), (character) => REPLACEMENTS[character] ?? character).join('');
    // Two hyphens or two commas would be joined into one sign.
    return source.replace(/([-,])(?=\1)/g, '$1{}');
  }
}
