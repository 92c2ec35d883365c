import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeReport } from '@main/reports/formats';
import { listingLine, listingLines } from '@main/reports/repeat/listing';
import { exampleReport, FONTS, HAS_BASH, pdfPages, shellWords } from './support';

const AWKWARD = ['', 'a b', "it's", '"', '$HOME', '`x`', 'a\\b', '!!', '*', '~', '#', '{a,b}', 'a\nb', '上证 מדד', '='];
const NAMES = [...AWKWARD, ...fc.sample(fc.string({ unit: 'grapheme', maxLength: 60 }), { numRuns: 40, seed: 1 })];
const isAscii = (word: string): boolean => /^[ -~]*$/.test(word);
const fits = ({ length }: string): boolean => length <= 90;

it.skipIf(!HAS_BASH)('a shell reads every word of a command back, on one line or on several', () => {
  const words = ['vollab', ...NAMES.flatMap((name) => ['--series', name]), 'a long name '.repeat(20)];
  const lines = listingLines({ purpose: '', words }, fits, isAscii);
  expect(lines.filter((line) => !fits(line) || !isAscii(line))).toEqual([]);
  expect(shellWords(lines.join('\n'))).toEqual(words);
  expect(shellWords(listingLine({ purpose: '', words }))).toEqual(words);
});

it('a listed file is still the same JSON', () => {
  const json = { labels: [...NAMES, 'a,=1: "b"'], values: [-1.5e-7, null, true], nested: { empty: {} } };
  const lines = listingLines({ purpose: '', json }, fits, isAscii);
  expect(lines.filter((line) => !isAscii(line))).toEqual([]);
  expect(JSON.parse(lines.join('\n'))).toEqual(json);
  expect(JSON.parse(listingLine({ purpose: '', json }))).toEqual(json);
});

it.skipIf(!HAS_BASH)('a command copied from a PDF has its exact words', async () => {
  const names = ["it's $x.csv", '코스피', 'מדד 35', 'fi -> x', 'two  spaces', 'x'.repeat(150)];
  const words = ['vollab', 'fit', ...names.flatMap((name) => ['--series', name])];
  const { bytes } = await writeReport(exampleReport([], { listings: [{ purpose: 'Run:', words }] }), 'pdf', FONTS);
  const [, command] = /Run:\n(.*)\nVollab run/s.exec((await pdfPages(bytes))[0]) ?? [];
  expect(shellWords(command)).toEqual(words);
});
