// WebAssembly's binary format, as far as loops of SIMD arithmetic need it.

export type Bytes = number[];

export function unsigned(value: number): Bytes {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: number): Bytes {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

const simd = (code: number, ...rest: Bytes): Bytes => [0xfd, ...unsigned(code), ...rest];
const access =
  (code: number, ...lane: Bytes) =>
  (offset: number): Bytes =>
    simd(code, 3, ...unsigned(offset), ...lane);

/** On pairs of numbers, or on their bits. `max` and `min` pass on a NaN in their first operand. */
export const PAIRS = {
  plus: simd(0xf0),
  minus: simd(0xf1),
  times: simd(0xf2),
  over: simd(0xf3),
  min: simd(0xf6),
  max: simd(0xf7),
  abs: simd(0xec),
  sqrt: simd(0xef),
  isBelow: simd(0x49),
  isAtMost: simd(0x4b),
  andBits: simd(0x4e),
  orBits: simd(0x50),
  select: simd(0x52),
  addBits: simd(0xce),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  /** Of two copies of a pair: its second number, then its first. */
  swapped: simd(0x0d, 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7),
  fromInteger: [0xb8, ...simd(0x14)],
  constant: (first: number, second = first): Bytes =>
    simd(0x0c, ...new Uint8Array(Float64Array.of(first, second).buffer)),
  lowBitsOf: (lane: number): Bytes => simd(0x1b, 2 * lane),
  load: access(0x00),
  loadOne: access(0x0a),
  loadSecond: access(0x57, 1),
  store: access(0x0b),
  storeOne: access(0x5b, 0),
};

export const INTEGERS = {
  constant: (value: number): Bytes => [0x41, ...signed(value)],
  plus: [0x6a],
  and: [0x71],
  shiftLeft: [0x74],
  shiftRight: [0x76],
  isBelow: [0x49],
};

export const get = (local: number): Bytes => [0x20, ...unsigned(local)];
export const set = (local: number): Bytes => [0x21, ...unsigned(local)];
export const tee = (local: number): Bytes => [0x22, ...unsigned(local)];
export const DROP = [0x1a];
export const LOOP = [0x03, 0x40];
export const REPEAT_IF = [0x0d, 0, 0x0b];

/** A function's parameter is local 0, local 1 is an integer too, and `pairs` more follow. */
export interface FunctionBody {
  pairs: number;
  code: Bytes;
}

const sized = (bytes: Bytes): Bytes => unsigned(bytes.length).concat(bytes);
const list = (items: Bytes[]): Bytes => unsigned(items.length).concat(...items);
const name = (text: string): Bytes => sized([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: Bytes[]): Bytes => [id].concat(sized(list(items)));

/** Functions of one integer, exported under their numbers, on the memory `env.memory`. */
export function moduleOf(bodies: FunctionBody[]): Uint8Array {
  const definitions = bodies.map(({ pairs, code }) => sized([2, 1, 0x7f, ...unsigned(pairs), 0x7b].concat(code, 0x0b)));
  return new Uint8Array(
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, [[0x60, 1, 0x7f, 0]]),
      section(2, [[...name('env'), ...name('memory'), 2, 0, 0]]),
      section(
        3,
        bodies.map(() => [0]),
      ),
      section(
        7,
        bodies.map((_, index) => [...name(`${index}`), 0, ...unsigned(index)]),
      ),
      section(10, definitions),
    ),
  );
}
