import { isPlainObject } from '@shared/values/plain-object';

function survivesJson(list: unknown[]): boolean {
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (typeof item === 'number') {
      if (!Number.isFinite(item) || Object.is(item, -0)) return false;
    } else if (typeof item !== 'string' && typeof item !== 'boolean' && item !== null) return false;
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
