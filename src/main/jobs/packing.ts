// Cloning a list to another thread goes number by number, and boxes each one; a typed array is copied at once.
import { numberList } from '@shared/values/number-list';
import { isPlainObject } from '@shared/values/plain-object';

const SHORTEST_PACKED = 256;

function isSeries(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.length < SHORTEST_PACKED) return false;
  for (let index = 0; index < value.length; index++) if (typeof value[index] !== 'number') return false;
  return true;
}

/** Copies only what holds a replacement, so that what was shared, such as the dates of many series, is cloned once. */
function replacing(value: unknown, replacementOf: (part: unknown) => unknown): unknown {
  const replacement = replacementOf(value);
  if (replacement) return replacement;
  if (Array.isArray(value)) {
    if (typeof value[0] !== 'object') return value;
    const items = value.map((item) => replacing(item, replacementOf));
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, replacing(item, replacementOf)] as const);
  return entries.every(([key, item]) => item === value[key]) ? value : Object.fromEntries(entries);
}

/** The message with its long lists of numbers as typed arrays. */
export function packed(message: unknown): unknown {
  return replacing(message, (part) => isSeries(part) && { packedList: new Float64Array(part) });
}

export function unpacked(message: unknown): unknown {
  return replacing(
    message,
    (part) => isPlainObject(part) && part.packedList instanceof Float64Array && numberList(part.packedList),
  );
}
