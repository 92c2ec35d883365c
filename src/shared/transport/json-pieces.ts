import { isPlainObject } from '../values/plain-object';

const ITEMS_AT_ONCE = 2048;

/** Whether it holds a long list, at any depth. */
function isLong(value: unknown): value is unknown[] | Record<string, unknown> {
  if (Array.isArray(value)) return value.length > ITEMS_AT_ONCE || value.some(isLong);
  return isPlainObject(value) && !('toJSON' in value) && Object.values(value).some(isLong);
}

/**
 * What `JSON.stringify(document, null, indent)` gives, in pieces. The whole of a long series would be copied each time
 * that it is searched or encoded, and doubled in size by one letter outside Latin-1.
 */
export function jsonPieces(document: unknown, indent = ''): Generator<string, void> {
  const [lineBreak, colon] = indent ? ['\n', ': '] : ['', ':'];

  function whole(value: unknown, margin: string): string | undefined {
    const text: string | undefined = JSON.stringify(value, null, indent);
    return indent ? text?.replaceAll('\n', margin) : text;
  }

  function* items(list: unknown[], margin: string): Generator<string, void> {
    const step = list.length > ITEMS_AT_ONCE ? ITEMS_AT_ONCE : 1;
    for (let first = 0; first < list.length; first += step) {
      yield first === 0 ? '[' : ',';
      if (step > 1) {
        yield whole(list.slice(first, first + step), margin)?.slice(1, -1 - margin.length) ?? '';
      } else {
        yield margin + indent;
        yield* pieces(list[first], margin + indent);
      }
    }
    yield `${margin}]`;
  }

  function* properties(object: Record<string, unknown>, margin: string): Generator<string, void> {
    let opening = '{';
    for (const [key, value] of Object.entries(object)) {
      const text = isLong(value) ? '' : whole(value, margin + indent);
      if (text === undefined) continue;
      yield opening + margin + indent + JSON.stringify(key) + colon + text;
      if (text === '') yield* pieces(value, margin + indent);
      opening = ',';
    }
    yield `${margin}}`;
  }

  /** `margin` starts a new line at the value's own depth. */
  function* pieces(value: unknown, margin: string): Generator<string, void> {
    if (!isLong(value)) yield whole(value, margin) ?? 'null';
    else yield* Array.isArray(value) ? items(value, margin) : properties(value, margin);
  }

  return pieces(document, lineBreak);
}
