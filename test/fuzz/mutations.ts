import seedrandom from 'seedrandom';

/** A seeded source of choices. */
export class Dice {
  readonly random: () => number;

  constructor(seed: string) {
    this.random = seedrandom(seed);
  }

  below = (limit: number) => Math.floor(this.random() * limit);
  chance = (probability: number) => this.random() < probability;
  pick = <Item>(items: readonly Item[]): Item => items[this.below(items.length)];
  /** From 1 to `most`, mostly few. */
  few = (most: number) => 1 + this.below(1 + this.below(most));
}

export const ODD_NUMBERS =
  '0 -1 1 2 13 24 60 99 0.5 1e-320 1e308 1e999 -1e999 65536 1048576 2147483648 99999999999999999999'.split(' ');

const SCRAPS = [
  ...[
    '"',
    "'",
    '\n',
    '\r',
    ',',
    ';',
    '\t',
    '|',
    ' ',
    '-',
    '.',
    '%',
    ':',
    '/',
    '(',
    '\0',
    '\ufeff',
    '\u202e',
    '\ud800',
    '٣',
    '１',
    '€',
  ],
  ...[
    'Date',
    'Close',
    'Ticker',
    'Open',
    'Year',
    'Split',
    'NaN',
    'null',
    '31/02/2020',
    '00:00',
    '24:00',
    '9999-12-31',
    '1600-01-01',
  ],
  ...['\n\n,a,b\n', '__proto__', 'constructor', '<', '>', '&', '&#0;', '[', '{', ']', '}', '=1+1'],
  ...ODD_NUMBERS,
];

/** Puts scraps in, cuts stretches out, repeats them, and swaps whole tokens. */
export function mutatedText(original: string, dice: Dice, mostEdits = 8): string {
  let text = original;
  for (let edits = dice.few(mostEdits); edits > 0; edits--) {
    const at = dice.below(dice.chance(0.3) ? Math.min(120, text.length) : text.length + 1);
    const from = dice.below(text.length);
    const stretch = text.slice(from, from + dice.below(200));
    const token = /^[\w.]*/.exec(text.slice(at, at + 40))?.[0] ?? '';
    if (dice.chance(0.1) && token && text.length < 1e5) {
      text = text.replaceAll(token, () => dice.pick(SCRAPS));
      continue;
    }
    const insert = dice.pick([
      dice.pick(SCRAPS),
      dice.pick(SCRAPS),
      stretch,
      '',
      dice.pick(SCRAPS).repeat(dice.pick([3, 50, 5000])),
    ]);
    const removed = dice.chance(0.03) ? text.length : dice.pick([0, 1, token.length, token.length, dice.below(6)]);
    text = text.slice(0, at) + insert + text.slice(at + removed);
  }
  return text;
}

export function mutatedBytes(original: Uint8Array, dice: Dice): Uint8Array {
  const bytes = Buffer.from(original);
  for (let edits = dice.few(6); edits > 0; edits--) {
    // Lengths and offsets are mostly near either end.
    const at = dice.pick([
      dice.below(bytes.length),
      dice.below(Math.min(600, bytes.length)),
      bytes.length - 1 - dice.below(Math.min(300, bytes.length)),
    ]);
    bytes.fill(dice.pick([0, 0xff, 0x7f, dice.below(256)]), at, Math.min(bytes.length, at + dice.pick([1, 1, 2, 4])));
  }
  return dice.chance(0.05) ? bytes.subarray(0, dice.below(bytes.length)) : bytes;
}

type Holder = Record<string, unknown>;
const isHolder = (value: unknown): value is Holder =>
  typeof value === 'object' && value !== null && !(value instanceof Uint8Array);

/** Only the first items of a list, so that a long series doesn't take every edit. */
function placesIn(value: unknown): [Holder, string][] {
  if (!isHolder(value)) return [];
  const keys = Object.keys(value).slice(0, Array.isArray(value) ? 3 : Infinity);
  return keys.flatMap((key): [Holder, string][] => [[value, key], ...placesIn(value[key])]);
}

/** Changes a few values of a document, mostly to others of their type, which a schema is likelier to let by. */
export function mutatedDocument<Document>(original: Document, dice: Dice, words: string[] = []): Document {
  const document = structuredClone(original);
  for (let edits = dice.few(3); edits > 0; edits--) {
    const places = placesIn(document);
    const [holder, key] = dice.pick(places);
    const value = holder[key];
    const [other, otherKey] = dice.pick(places);
    const word = dice.pick(dice.chance(0.7) ? [...words, otherKey] : SCRAPS);
    if (dice.chance(0.1)) {
      if (Array.isArray(holder)) holder.splice(Number(key), 1, ...dice.pick([[], [value, structuredClone(value)]]));
      else {
        if (dice.chance(0.6))
          Object.defineProperty(holder, word, { value, enumerable: true, writable: true, configurable: true });
        if (word !== key) Reflect.deleteProperty(holder, key);
      }
    } else if (dice.chance(0.15))
      holder[key] = dice.pick([null, [], {}, '', 0, true, structuredClone(other[otherKey])]);
    else if (typeof value === 'number')
      holder[key] = dice.pick([Number(dice.pick(ODD_NUMBERS)), -value, value + 1, 1.1 * value, 1e-9, 0.999999]);
    else if (typeof value === 'string') holder[key] = word;
    else if (value instanceof Uint8Array) holder[key] = new Uint8Array(mutatedBytes(value, dice));
    else holder[key] = typeof value === 'boolean' ? !value : Array.isArray(value) ? value.slice(1) : value;
  }
  return document;
}
