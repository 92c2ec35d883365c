import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packed, unpacked } from '@main/jobs/packing';
import { documents } from '../../shared/documents';

it('gives what cloning alone would', () => {
  fc.assert(
    fc.property(documents, (document) => {
      expect(unpacked(structuredClone(packed(document)))).toStrictEqual(structuredClone(document));
    }),
  );
});

it('sends series as typed arrays, and their common dates once', () => {
  const returns = Array.from({ length: 1000 }, (_, t) => t / 7);
  const dates = returns.map(String);
  const [first, second] = structuredClone(packed([1, 2].map(() => ({ dates, returns })))) as Record<string, unknown>[];
  expect(first.returns).toEqual({ packedList: new Float64Array(returns) });
  expect(first.dates).toBe(second.dates);
});
