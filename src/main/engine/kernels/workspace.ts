import { Refusal } from '@shared/errors';
import { filled } from '../numerics/vectors';
import { BINARY, type Kernels } from './compiled';

/** The address of a series in a workspace. */
export type Series = number;

const PAGE_BYTES = 2 ** 16;
/** Tables come first. */
export const FIRST_ADDRESS = 2 * PAGE_BYTES;
/** Zeros between one series and the next, which lags and leads reach into. */
const MARGIN = 8;
/** Work up to this size shares one workspace for good. Pages that it never touches take no memory. */
const KEPT_BYTES = 2 ** 25;
const MOST_BYTES = 2 ** 31;

let compiled: object | undefined;
let kept: Workspace | undefined;
let large: WeakRef<Workspace> | undefined;

const strideOf = (length: number): number => 8 * (4 * Math.ceil(length / 4) + MARGIN);

/** Where `count` series of this length lie, in any workspace. */
export function layOut(count: number, length: number): Series[] {
  return filled(count, (index) => FIRST_ADDRESS + index * strideOf(length));
}

function memoryOf(bytes: number): { buffer: ArrayBuffer } {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    throw new Error(
      'There is no room for the engine’s workspace. Close other programs; or, if virtual memory is limited ' +
        '(ulimit -v), set NODE_OPTIONS=--disable-wasm-trap-handler.',
    );
  }
}

/**
 * The kernels, and the memory that they work in. It holds one owner's series at a time, and no view of it is handed
 * out for keeps: so nothing has to be freed, and an owner that was displaced just writes its series again.
 */
export class Workspace {
  readonly kernels: Kernels;
  readonly numbers: Float64Array;
  private owner: object | null = null;
  private readonly memory: object;
  private readonly results: number;

  private constructor(bytes: number) {
    const memory = (this.memory = memoryOf(bytes));
    compiled ??= new WebAssembly.Module(BINARY);
    this.kernels = this.instantiate<Kernels>(compiled);
    this.numbers = new Float64Array(memory.buffer);
    this.results = this.kernels.resultsAddress() / 8;
  }

  /** One with room for `count` series. */
  static holding(count: number, length: number): Workspace {
    return Workspace.ofSize(FIRST_ADDRESS + count * strideOf(length));
  }

  /** WebAssembly's memory can't shrink, so a large one is left to be collected. It has room to spare, which costs nothing until used. */
  static ofSize(bytes: number): Workspace {
    if (bytes <= KEPT_BYTES) return (kept ??= new Workspace(KEPT_BYTES));
    if (bytes > MOST_BYTES) throw new Refusal('The series is too long for a model of this order. Use a shorter one.');
    let workspace = large?.deref();
    if (!workspace || workspace.numbers.byteLength < bytes)
      large = new WeakRef((workspace = new Workspace(Math.min(4 * bytes, MOST_BYTES))));
    return workspace;
  }

  instantiate<Exports = Record<string, (bytes: number) => void>>(module: object): Exports {
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Exports;
  }

  /** True if another owner had it, so that it holds anything. */
  claim(owner: object): boolean {
    const isNew = this.owner !== owner;
    this.owner = owner;
    return isNew;
  }

  /** The same for the kernels, whose series then have 0 in their padding and margins. */
  admit(owner: object, count: number, length: number): boolean {
    if (!this.claim(owner)) return false;
    this.kernels.arrange(length, FIRST_ADDRESS, strideOf(length), count);
    return true;
  }

  /** Good until the next kernel writes there. */
  view(series: Series, length: number): Float64Array {
    return this.numbers.subarray(series >> 3, (series >> 3) + length);
  }

  copy(series: Series, length: number): Float64Array {
    return this.numbers.slice(series >> 3, (series >> 3) + length);
  }

  write(series: Series, values: Float64Array): void {
    this.numbers.set(values, series >> 3);
  }

  /** Of the last kernel that gave several. */
  result(index: number): number {
    return this.numbers[this.results + index];
  }

  /** Σ_t weights·column, for each of the first `count` columns. */
  dots(weights: Series, columns: Series[], count = columns.length): number[] {
    const { kernels } = this;
    const found: number[] = new Array(count);
    for (let first = 0; first < count; first += 4) {
      const left = count - first;
      const a = columns[first];
      if (left === 1) {
        found[first] = kernels.dot(weights, a);
        break;
      }
      const b = columns[first + 1];
      if (left === 2) kernels.twoDots(weights, a, b);
      else kernels.fourDots(weights, a, b, columns[first + 2], left > 3 ? columns[first + 3] : a);
      for (let i = 0; i < left && i < 4; i++) found[first + i] = this.result(i);
    }
    return found;
  }

  /** Σ weights[i]·terms[i]: written to `into`, unless it is one of the terms as it stands, or `zeros`. */
  combination(into: Series, weights: number[], terms: Series[], zeros: Series): Series {
    let [total, totalWeight] = [zeros, 0];
    for (let i = 0; i < terms.length; i++) {
      if (weights[i] === 0) continue;
      if (total !== zeros) this.kernels.combine(into, 0, totalWeight, total, weights[i], terms[i]);
      totalWeight = total === zeros ? weights[i] : 1;
      total = total === zeros ? terms[i] : into;
    }
    if (total === zeros || totalWeight === 1) return total;
    this.kernels.combine(into, 0, totalWeight, total, 0, zeros);
    return into;
  }

  /** Σ_t of the product of each two columns. */
  crossProducts(columns: Series[]): number[][] {
    const products = columns.map((column, i) => this.dots(column, columns, i + 1));
    products.forEach((row, i) => {
      for (let j = i + 1; j < columns.length; j++) row.push(products[j][i]);
    });
    return products;
  }
}
