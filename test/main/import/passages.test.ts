import { expect, test } from 'vitest';
import { Passages } from '@main/import/bytes/passages';
import { expectBars, findingOf, lines, makeBars } from './fixtures';

test.each(['\r\n', '\r\r\n', '\r'])('a letter or a line end survives being cut between chunks (%j)', (lineEnd) => {
  const line = `終値${lineEnd}`;
  // Each shift moves the edge of the chunk by one byte within a line.
  for (let shift = 0; shift < Buffer.byteLength(line); shift++) {
    const padding = 'x'.repeat(shift);
    const passages = [...new Passages(Buffer.from(padding + line.repeat(10_000)), 'utf-8').read()];
    expect(passages.length).toBeGreaterThan(1);
    expect(passages.join('\n')).toBe(padding + '終値\n'.repeat(10_000));
  }
});

test('a long file keeps its quoted line breaks, and its count of lines', async () => {
  const bars = makeBars({ count: 2000 });
  const remark = `"${'a remark '.repeat(10)}\nand more"`;
  const data = await expectBars(
    `${lines('Date,Remark,Close', (b) => `${b.iso},${remark},${b.close}`, bars)}End`,
    {},
    bars,
  );
  expect(findingOf(data, 'skipped-lines')?.message).toContain('line 4002');
});
