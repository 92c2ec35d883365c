import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonPieces } from '@shared/transport/json-pieces';
import { documents } from './documents';

it.each(['', '  '])('joins to what JSON.stringify gives with the indent %j', (indent) => {
  fc.assert(
    fc.property(documents, (document) => {
      expect([...jsonPieces(document, indent)].join('')).toBe(JSON.stringify(document, null, indent));
    }),
  );
});

it('never holds much of a long series', () => {
  const returns = Array.from({ length: 100_000 }, (_, t) => t / 7);
  const lengths = Array.from(jsonPieces({ series: [{ returns }] }), ({ length }) => length);
  expect(Math.max(...lengths)).toBeLessThan(JSON.stringify(returns).length / 20);
});
