// Compiles terms into passes over a sample, and runs them in the thread's workspace.
import { FIRST_ADDRESS, Workspace } from '../kernels/workspace';
import { zeros, type Vector } from '../numerics/matrices';
import { tables } from './elementary';
import { Loop } from './loop';
import { DIRECTIONS, isCostly, schedule } from './schedule';
import { isTotal, type Term } from './term';
import { moduleOf, type FunctionBody } from './wasm';

/** Samples up to this length share their code. */
const LEAST_CAPACITY = 8192;
/** More in one loop would take long to compile. */
const MOST_TOTALS = 200;
/** Above the kernels' own tables, and clear of the margin that they write before their first series. */
const TABLES = FIRST_ADDRESS - 2 ** 14 - 64;

/** Addresses are part of the code, so it is made for one of a few lengths. */
export function capacityFor(length: number): number {
  const step = 2 ** Math.max(0, Math.floor(Math.log2(length)) - 2);
  return Math.max(LEAST_CAPACITY, step * Math.ceil(length / step));
}

/** Loops that find some terms, once the passes in `after` have run. */
export interface Pass {
  after: Pass[];
  module: object;
  /** Where its inputs go, and where its results are. */
  inputs: { read(inputs: Vector): number; address: number }[];
  results: number[];
  /** What it leaves in memory, for later passes. */
  stored: Map<Term, number>;
  loops: WeakMap<Workspace, ((bytes: number) => void)[]>;
}

/** Passes that share one layout of memory: the columns of data first, and then whatever each stores. */
export class Program {
  private readonly stride: number;
  private columnCount: number;
  private slots = { next: 0, end: 0 };

  constructor(
    dataColumns: number,
    private readonly capacity: number,
    private readonly longestLag: number,
  ) {
    // An odd number of cache lines, so that the columns don't all fall on the same few.
    this.stride = 64 * (Math.ceil((capacity + 2 * longestLag + 2) / 8) | 1);
    this.columnCount = dataColumns;
  }

  get bytes(): number {
    return this.columnAddress(this.columnCount);
  }

  columnAddress(index: number): number {
    return FIRST_ADDRESS + index * this.stride + 64 * Math.ceil(this.longestLag / 8);
  }

  /** With `keep`, it also stores the costly terms on its way, for later passes. */
  compile(roots: Term[], after: Pass[] = [], keep = false): Pass {
    const stored = new Map(after.flatMap((pass) => [...pass.stored]));
    const known = new Set(stored.keys());
    const isKnown = (term: Term): boolean => known.has(term) || term.operation === 'column';
    const homes = schedule(roots, isKnown);
    const last = [...homes.values()].reduce((latest, home) => Math.max(latest, home), -1) + 1;
    const due = Array.from({ length: last + 1 }, (): Term[] => []);
    const inputs: Pass['inputs'] = [];
    const addressOf = (term: Term): number => {
      let address = term.operation === 'column' ? this.columnAddress(term.value) : stored.get(term);
      if (address !== undefined) return address;
      stored.set(term, (address = this.allocate(term)));
      if (term.read) inputs.push({ read: term.read, address });
      else due[(term.varies || isTotal(term) ? homes.get(term) : last) as number].push(term);
      return address;
    };
    const results = roots.map(addressOf);
    if (keep) [...homes.keys()].filter(isCostly).forEach(addressOf);

    // From the last loop back, since each says what it needs of the earlier ones.
    const bodies: FunctionBody[] = [];
    for (let stage = last; stage >= 0; stage--) {
      const direction = DIRECTIONS[stage % 3];
      const holds = (term: Term): boolean => isKnown(term) || Boolean(term.read) || (homes.get(term) ?? last) < stage;
      while (due[stage].length > 0) {
        const loop = new Loop(direction, { tables: TABLES, holds, addressOf });
        let room = direction ? Infinity : MOST_TOTALS;
        const storeDue = (): void => {
          for (let term; room-- > 0 && (term = due[stage].shift());) loop.store(term, addressOf(term));
        };
        bodies.unshift(loop.finish(storeDue));
      }
    }
    const module = new WebAssembly.Module(moduleOf(bodies));
    return { after, module, inputs, results, stored, loops: new WeakMap() };
  }

  private allocate({ varies }: Term): number {
    if (varies) return this.columnAddress(this.columnCount++);
    if (this.slots.next === this.slots.end) {
      const next = this.columnAddress(this.columnCount++);
      this.slots = { next, end: next + 8 * this.capacity };
    }
    return (this.slots.next += 8) - 8;
  }
}

const withTables = new WeakSet<Workspace>();

/** A program on one sample. A pass runs only if its results at those inputs aren't in the workspace already. */
export class Execution {
  private space: Workspace | null = null;
  /** Stands for this in the workspace, which then keeps no sample alive. */
  private owner = {};
  private inputs: Vector | null = null;
  private done: Pass[] = [];

  constructor(
    private readonly program: Program,
    private readonly data: Float64Array[],
  ) {}

  /** To be called when the data have been overwritten. */
  reload(): void {
    this.owner = {};
  }

  /** The results of a pass; of one that varies, the first. */
  numbers(pass: Pass, inputs: Vector): Vector {
    const { numbers } = this.run(pass, inputs);
    const found = zeros(pass.results.length);
    for (let k = 0; k < found.length; k++) found[k] = numbers[pass.results[k] >> 3];
    return found;
  }

  /** A result that varies. The view is good until the next pass of any program. */
  view(pass: Pass, inputs: Vector, result: number): Float64Array {
    return this.run(pass, inputs).view(pass.results[result], this.data[0].length);
  }

  private run(pass: Pass, inputs: Vector): Workspace {
    const { program } = this;
    if (!this.space || this.space.numbers.byteLength < program.bytes) this.space = Workspace.ofSize(program.bytes);
    const { space } = this;
    const isNew = space.claim(this.owner);
    if (isNew) this.data.forEach((values, index) => space.write(program.columnAddress(index), values));
    if (isNew && !withTables.has(space)) {
      space.write(TABLES, tables());
      withTables.add(space);
    }
    if (isNew || inputs !== this.inputs) [this.inputs, this.done] = [inputs, []];
    this.runIn(space, pass, inputs);
    return space;
  }

  private runIn(space: Workspace, pass: Pass, inputs: Vector): void {
    if (this.done.includes(pass)) return;
    for (const earlier of pass.after) this.runIn(space, earlier, inputs);
    for (const { read, address } of pass.inputs) space.numbers[address >> 3] = read(inputs);
    let loops = pass.loops.get(space);
    if (!loops) pass.loops.set(space, (loops = Object.values(space.instantiate(pass.module))));
    for (const loop of loops) loop(8 * this.data[0].length);
    this.done.push(pass);
  }
}
