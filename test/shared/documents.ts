import fc from 'fast-check';

const oddities = fc.constantFrom(
  undefined,
  null,
  NaN,
  -0,
  Infinity,
  '',
  'a\n“終”\ud800',
  new Date(0),
  new Uint8Array(2),
  [],
  {},
);

/** Lengths at and beside the sizes by which lists are cut up or packed, with or without one odd item. */
const longLists = fc
  .tuple(fc.constantFrom(256, 2048, 2049, 4096, 4097), fc.boolean(), fc.option(fc.tuple(fc.nat(255), oddities)))
  .map(([length, isText, odd]) => {
    const list: unknown[] = Array.from({ length }, (_, index) => (isText ? `day ${index}` : index / 3));
    return odd ? list.with(...odd) : list;
  });

const { part } = fc.letrec((tie) => ({
  part: fc.oneof(
    { maxDepth: 3 },
    oddities,
    longLists,
    fc.array(tie('part'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', '"', '7', '__proto__'), tie('part'), { noNullPrototype: true }),
  ),
}));

/** Results of any shape, with long series in them, and with what JSON changes or drops. */
export const documents = fc.record({ first: part, second: part }, { noNullPrototype: true });
