// A line of `modelEquations` as mathematics: its parameters by their symbols, and its words left as words.
import { describeParameter, SUBSCRIPT_DIGITS } from './parameters';

/** Words, or a formula in the notation of `modelEquations`. */
export interface Phrase {
  text: string;
  isFormula: boolean;
}

const SCRIPT = /[_^]\{(?:[^{}]|\{[^{}]*\})*\}/;
const WORD = /[A-Za-z][A-Za-z\d]*(?:'s)?/g;
const TOKEN = new RegExp(`${SCRIPT.source}|${WORD.source}|\\s+|.`, 'gsu');
const FUNCTIONS = ['ln', 'exp', 'sign', 'max', 'min', 'sinh'];

const isScript = (token = ''): boolean => /^[_^]\{/.test(token);
const isWord = (token = ''): boolean => /^[A-Za-z]/.test(token);
const mayBeSymbol = (word: string): boolean =>
  word.length === 1 || FUNCTIONS.includes(word) || !!describeParameter(word);

/** "mean" and "a" are symbols in a formula, but words among words. */
function isProse(tokens: string[], at: number): boolean {
  const isPlain = (place: number): boolean =>
    isWord(tokens[place]) && !mayBeSymbol(tokens[place]) && !isScript(tokens[place + 1]);
  if (!isWord(tokens[at]) || isScript(tokens[at + 1]) || FUNCTIONS.includes(tokens[at])) return false;
  if (isPlain(at) || (tokens[at + 1] === ' ' && isPlain(at + 2))) return true;
  return tokens[at - 1] === ' ' && isPlain(at - 2) && !/^[=+−<>≤≥]$/.test(tokens[at + 2] ?? '');
}

/** With the parameters still by name. */
function phrasesOf(line: string): Phrase[] {
  const tokens = line.match(TOKEN) ?? [];
  const phrases: Phrase[] = [];
  const add = (text: string, isFormula: boolean): void => {
    const last = phrases.at(-1);
    if (last && !last.isFormula && !isFormula) last.text += text;
    else if (text) phrases.push({ text, isFormula });
  };
  let formula = '';
  const flush = (): void => {
    const [, before, core, after] = /^([\s,:;]*)(.*?)([\s,:;]*)$/s.exec(formula) ?? [];
    add(before, false);
    add(core, /\p{L}|[_^]\{/u.test(core));
    add(after, false);
    formula = '';
  };
  tokens.forEach((token, at) => {
    if (!isProse(tokens, at)) return void (formula += token);
    flush();
    add(token, false);
  });
  flush();
  return phrases;
}

export function symbolicPhrases(line: string): Phrase[] {
  const symbolic = (text: string): string => text.replace(WORD, (word) => describeParameter(word)?.symbol ?? word);
  return phrasesOf(line).map(({ text, isFormula }) => ({ text: isFormula ? symbolic(text) : text, isFormula }));
}

/** The symbols that stand for parameters in these lines, each with its name. */
export function symbolKey(lines: string[]): { symbol: string; name: string }[] {
  const words = lines.flatMap(phrasesOf).flatMap(({ text, isFormula }) => (isFormula && text.match(WORD)) || []);
  return [...new Set(words)].flatMap((name) => {
    const { symbol } = describeParameter(name) ?? {};
    return symbol ? { symbol, name } : [];
  });
}

const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega';

/** TeX's mathematics for each character beyond ASCII that equations and tables use. */
export const TEX_SYMBOLS: Record<string, string> = {
  ...Object.fromEntries(
    GREEK.split(' ').map((name, at) => [String.fromCodePoint(0x3b1 + at), name === '-' ? 'o' : `\\${name}`]),
  ),
  ...{ Γ: '\\Gamma', Δ: '\\Delta', Θ: '\\Theta', Λ: '\\Lambda', Π: '\\Pi', Σ: '\\Sigma', Φ: '\\Phi', Ω: '\\Omega' },
  ...{ '−': '-', '±': '\\pm', '×': '\\times', '·': '\\cdot', '√': '\\surd', '∞': '\\infty', '′': "'" },
  ...{ '≤': '\\leq', '≥': '\\geq', '≠': '\\neq', '≈': '\\approx', '→': '\\to', '∑': '\\sum', '…': '\\ldots' },
  ...{ '²': '{}^2', '³': '{}^3', '⁴': '{}^4', '∘': '\\circ' },
};

const IN_FORMULAS: Record<string, string> = { Σ: '\\sum', sign: '\\,\\mathrm{sign}' };

/** A formula of `symbolicPhrases` as TeX; null if it has a character that TeX's mathematics may lack. */
export function texOf(formula: string): string | null {
  let bars = 0;
  const tex = formula.replace(/[A-Za-z][A-Za-z\d]+|\bE(?=[ |(])|[₀-₉]+|[^ -~]|\|/gu, (part) => {
    if (part === '|') return bars++ % 2 ? '\\mathclose{|}' : '\\mathopen{|}';
    if (Object.hasOwn(IN_FORMULAS, part)) return `${IN_FORMULAS[part]} `;
    if (isWord(part)) return FUNCTIONS.includes(part) ? `\\${part} ` : `\\mathrm{${part}}`;
    if (SUBSCRIPT_DIGITS.includes(part[0]))
      return `_{${Array.from(part, (digit) => SUBSCRIPT_DIGITS.indexOf(digit)).join('')}}`;
    return part in TEX_SYMBOLS ? `${TEX_SYMBOLS[part]} ` : part;
  });
  return /[^ -~]|[#$%&~]/.test(tex) || formula.includes('\\') ? null : tex;
}
