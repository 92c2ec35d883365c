// Writes one loop over time as a WebAssembly function. Only numbers and operations reach it, never text. There is no
// fused multiply-add, which would round differently from one processor to the next.
import { EXPANSIONS, split, TABLE_BITS } from './elementary';
import type { Direction } from './schedule';
import { log, Term } from './term';
import { DROP, get, INTEGERS, LOOP, PAIRS, REPEAT_IF, set, tee, type Bytes, type FunctionBody } from './wasm';

/** Where terms are in memory, as one loop sees it. */
export interface Memory {
  tables: number;
  /** Whether the loop reads the term, rather than working it out. */
  holds(term: Term): boolean;
  /** Asking for it has the term stored there. */
  addressOf(term: Term): number;
}

/** The sample's length in bytes, and the place in it. */
const [END, PLACE] = [0, 1];
const ORIGIN = INTEGERS.constant(0);

/** Where a value was first found. It is given a local only if it is needed again. */
interface Value {
  local: number | null;
}
type Code = (Bytes | Value)[];

export class Loop {
  private readonly before: Code = [];
  private readonly within: Code = [];
  private readonly after: Code = [];
  private readonly values = new Map<Term, Value>();
  /** The series whose last value is kept in a local. */
  private readonly carried = new Map<Term, number>();
  private locals = PLACE + 1;
  /** The two periods at hand, and for each whether it is inside the sample. */
  private readonly periods = this.locals++;
  private readonly inside = this.locals++;

  constructor(
    private readonly direction: Direction,
    private readonly memory: Memory,
  ) {}

  /** Stores a term in each period; a total, or a term that doesn't vary, once. */
  store(term: Term, address: number): void {
    const { within, after, before } = this;
    if (term.varies) {
      within.push(get(PLACE));
      this.push(term, within);
      within.push((this.direction ? PAIRS.storeOne : PAIRS.store)(address));
    } else if (term.operation === 'total' && !this.memory.holds(term)) {
      const sum = this.locals++;
      this.push(term.operands[0], within);
      within.push(get(this.inside), PAIRS.andBits, get(sum), PAIRS.plus, set(sum));
      after.push(ORIGIN, get(sum), get(sum), get(sum), PAIRS.swapped, PAIRS.plus, PAIRS.storeOne(address));
    } else if (term.operation === 'logTotal' && !this.memory.holds(term)) {
      this.storeLogTotal(term.operands[0], address);
    } else {
      before.push(ORIGIN);
      this.push(term, before);
      before.push(PAIRS.storeOne(address));
    }
  }

  /** A recursion's next values can call for more to be stored, which `storeMore` does. */
  finish(storeMore: () => void): FunctionBody {
    const { before, within, after, direction, periods, inside } = this;
    storeMore();
    for (const series of this.carried.keys()) {
      this.push(series, within);
      storeMore();
    }
    within.push(...[...this.carried.values()].reverse().map(set));
    const code: Code = [...before];
    if (within.length > 0) {
      const length = this.locals++;
      code.push(...this.length(), set(length), PAIRS.constant(0, 1), set(periods));
      if (direction < 0) code.push(get(END), INTEGERS.constant(-8), INTEGERS.plus, set(PLACE));
      code.push(LOOP);
      if (!direction) code.push(get(periods), get(length), PAIRS.isBelow, set(inside));
      for (const each of within) code.push(each);
      if (!direction) code.push(get(periods), PAIRS.constant(2), PAIRS.plus, set(periods));
      // The comparison is unsigned, so it ends a backward loop too.
      code.push(get(PLACE), INTEGERS.constant(8 * (direction || 2)), INTEGERS.plus, tee(PLACE), get(END));
      code.push(INTEGERS.isBelow, REPEAT_IF, ...after);
    }
    const bytes: Bytes = [];
    for (const each of code) {
      if (Array.isArray(each)) bytes.push(...each);
      else if (each.local !== null) bytes.push(...tee(each.local));
    }
    return { pairs: this.locals - PLACE - 1, code: bytes };
  }

  /** The product's binary exponent is moved to a sum at each step. A factor that isn't positive makes it NaN. */
  private storeLogTotal(factor: Term, address: number): void {
    const { before, within, after } = this;
    const [product, exponents] = [this.locals++, this.locals++];
    const known = (local: number): Term => {
      const term = new Term('column', [], { varies: true });
      this.values.set(term, { local });
      return term;
    };
    before.push(PAIRS.constant(1), set(product));
    this.push(factor, within);
    within.push(PAIRS.constant(1), get(this.inside), PAIRS.select, get(product), PAIRS.times, set(product));
    const { mantissa, exponent } = split(known(product));
    this.push(known(exponents).plus(exponent), within);
    this.push(mantissa, within);
    within.push(set(product), set(exponents));
    after.push(ORIGIN);
    this.push(log(known(product)).plus(known(exponents).times(Math.LN2)), after);
    after.push(tee(product), get(product), get(product), PAIRS.swapped, PAIRS.plus, PAIRS.storeOne(address));
  }

  private length(): Bytes[] {
    return [get(END), INTEGERS.constant(3), INTEGERS.shiftRight, PAIRS.fromInteger];
  }

  /** Leaves the term's value on the stack. */
  private push(term: Term, code: Code): void {
    if (!term.varies && code !== this.before && !this.values.has(term)) {
      this.push(term, this.before);
      this.before.push(DROP);
    }
    const known = this.values.get(term);
    if (known) return void code.push(get((known.local ??= this.locals++)));
    this.find(term, code);
    const value = { local: null };
    this.values.set(term, value);
    code.push(value);
  }

  private find(term: Term, code: Code): void {
    const { operation } = term;
    if (operation === 'constant') return void code.push(PAIRS.constant(term.value));
    if (operation === 'length') return void code.push(...this.length());
    if (operation === 'time') return void code.push(get(this.periods));
    if (operation === 'lag') return this.findLag(term, code);
    if (this.memory.holds(term)) return this.load(term, code);
    const [a, b] = term.operands;
    const expansion = EXPANSIONS[operation];
    if (expansion) return this.push(expansion(a), code);
    if (operation === 'lookUp') return this.lookUp(a, b.value, code);
    if (operation === 'inverse') code.push(PAIRS.constant(1));
    this.push(a, code);
    if (operation === 'alias' || operation === 'series') return;
    if (operation === 'shiftLeft' || operation === 'shiftRight') code.push(INTEGERS.constant(b.value));
    else if (b) this.push(b, code);
    if (operation === 'inverse') code.push(PAIRS.over);
    else if (operation === 'below') code.push(PAIRS.isBelow, PAIRS.constant(1), PAIRS.andBits);
    else if (operation === 'unlessPositive') code.push(PAIRS.constant(0), PAIRS.isAtMost, PAIRS.orBits);
    else code.push(PAIRS[operation as 'plus']);
  }

  private load(term: Term, code: Code, lag = 0): void {
    const load = this.direction || !term.varies ? PAIRS.loadOne : PAIRS.load;
    code.push(term.varies ? get(PLACE) : ORIGIN, load(this.memory.addressOf(term) - 8 * lag));
  }

  private findLag({ operands: [series], value: lag }: Term, code: Code): void {
    const { before } = this;
    const presample = series.operands[1];
    if (lag === this.direction && !this.memory.holds(series)) {
      const local = this.locals++;
      this.carried.set(series, local);
      this.push(presample, before);
      before.push(set(local));
      return void code.push(get(local));
    }
    const address = this.memory.addressOf(series);
    for (let k = 0; k < Math.abs(lag); k++) {
      before.push(lag > 0 ? ORIGIN : get(END));
      this.push(presample, before);
      before.push(PAIRS.storeOne(address + 8 * (lag > 0 ? -1 - k : k)));
    }
    this.load(series, code, lag);
  }

  /** The entry of a table at the lowest bits of each number. */
  private lookUp(index: Term, table: number, code: Code): void {
    for (const lane of this.direction ? [0] : [1, 0]) {
      this.push(index, code);
      code.push(PAIRS.lowBitsOf(lane), INTEGERS.constant(2 ** TABLE_BITS - 1), INTEGERS.and);
      code.push(INTEGERS.constant(3), INTEGERS.shiftLeft);
    }
    const address = this.memory.tables + table * 2 ** (TABLE_BITS + 3);
    code.push(PAIRS.loadOne(address), ...(this.direction ? [] : [PAIRS.loadSecond(address)]));
  }
}
