import { jsonPieces } from '@shared/transport/json-pieces';
import { isPlainObject } from '@shared/values/plain-object';

/** In UTF-8, to be bound as `CAST(? AS TEXT)`. A string would be encoded anew for its hash, its checksum and SQLite. */
export function jsonBytes(value: unknown): Uint8Array {
  return Buffer.concat(Array.from(jsonPieces(value), (piece) => Buffer.from(piece)));
}

function survivesJson(list: unknown[]): boolean {
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (typeof item === 'number' ? !Number.isFinite(item) || Object.is(item, -0) : typeof item !== 'string')
      return false;
  }
  return true;
}

function reread(value: unknown): unknown {
  if (Array.isArray(value)) return survivesJson(value) ? value : Array.from(value, (item) => reread(item) ?? null);
  if (isPlainObject(value) && !('toJSON' in value)) {
    const entries = Object.entries(value).map(([key, item]) => [key, reread(item)]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  }
  const text: string | undefined = JSON.stringify(value);
  return text && JSON.parse(text);
}

/** What parsing the value's JSON would give, such as null for NaN. A series that JSON leaves alone isn't copied. */
export const asStored = <Value>(value: Value): Value => reread(value) as Value;
