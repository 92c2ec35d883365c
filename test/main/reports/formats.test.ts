import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { writeReport } from '@main/reports/formats';
import type { Report, ReportBlock } from '@main/reports/report';
import { figureOf } from '@main/reports/sheets/figure';
import { REPORT_FORMATS, type ReportFormat } from '@shared/operations/reports';
import type { Block } from '@shared/views/outlines/outline';
import { numberColumn, textColumn, type Cell } from '@shared/views/tables/table';
import { exampleReport, FONTS, HAS_BASH, pdfPages, shellWords, unescaped, workbookParts } from './support';

const bytesOf = async (report: Report, format: ReportFormat) => (await writeReport(report, format, FONTS)).bytes;

async function textOf(report: Report, format: ReportFormat): Promise<string> {
  const bytes = await bytesOf(report, format);
  if (format === 'pdf') return (await pdfPages(bytes)).join('\n');
  return format === 'xlsx' ? Object.values(workbookParts(bytes)).join('\n') : new TextDecoder().decode(bytes);
}

function tableOf(labels: string[], rows: Cell[][], title = 'Table'): Block {
  const columns = labels.map((label, at) => (at === 0 ? textColumn(label) : numberColumn(label)));
  return { type: 'table', table: { title, columns, rows, notes: [] } };
}

/** The name in every place where a user's text can stand. */
function named(name: string): Report {
  const axis = { label: name, scale: 'number' } as const;
  const traces = [name, 'other'].map((label) => ({ label, mark: 'line' as const, x: [0, 1], y: [0, 1], colour: 0 }));
  const blocks: Block[] = [
    { type: 'heading', text: name },
    { type: 'sentences', title: name, sentences: [name] },
    tableOf([name, name], [[{ text: name }, { text: '-1.5', value: -1.5, aside: name }]], name),
    { type: 'charts', charts: () => [{ title: name, caption: name, x: axis, y: axis, traces }] },
  ];
  const opening: ReportBlock[] = [
    {
      type: 'answer',
      headlines: [{ label: name, value: name, note: name }],
      verdict: { sentence: name, tone: 'fine' },
    },
    { type: 'warnings', title: 'Warnings', warnings: [{ code: 'at-bound', message: name }] },
  ];
  return exampleReport([...opening, ...blocks], {
    title: name,
    facts: [name],
    listings: [{ purpose: 'Run:', words: ['vollab', 'fit', name] }],
  });
}

it.each(REPORT_FORMATS)('%s has the facts, the answer, the warnings, the figures and the command', async (format) => {
  const blocks: ReportBlock[] = [
    {
      type: 'answer',
      headlines: [{ label: 'Next day', value: '14.2' }],
      verdict: { sentence: 'Do not use this.', tone: 'danger' },
    },
    { type: 'warnings', title: 'Warnings', warnings: [{ code: 'short-sample', message: 'Too few returns.' }] },
    { type: 'equations', title: 'Model', lines: ['σ^{2}_{t} = omega'] },
    tableOf(['Parameter', 'Estimate'], [[{ text: 'garch1' }, { text: '0.97417', value: 0.97417 }]]),
  ];
  const text = await textOf(exampleReport(blocks), format);
  for (const part of [
    '500 returns',
    'Next day',
    '14.2',
    'Do not use this.',
    'Short sample:',
    'Too few returns.',
    'omega',
    '0.97417',
  ]) {
    expect(text).toContain(part);
  }
  expect(text).toMatch(/vollab\\? fit\\? prices\.csv/);
});

describe("a user's name", () => {
  it('is never markup in HTML, which needs nothing from outside', async () => {
    const name = `"'><img src=x onerror=alert(1)></title></pre>`;
    const html = await textOf(named(name), 'html');
    expect(html).not.toMatch(/<img|<script|<link|src=|href=|https?:/);
    expect(unescaped(html)).toContain(`<h1>${name}</h1>`);
  });

  it("can't reorder the figures beside it", async () => {
    const html = await textOf(named('\u202eabc מדד'), 'html');
    expect(html).not.toContain('\u202e');
    expect(html).toContain('<h1>\ufffdabc &#x2067;מדד&#x2069;</h1>');
  });

  it.each(['=1+1', '+1', '-1+1', '@SUM(1)', ' =1', '\t=1', 'a;=1', 'a,=1', 'a\n=1'])(
    'is no formula in CSV, under either separator: %j',
    async (name) => {
      const text = await textOf(named(name), 'csv');
      for (const delimiter of [',', ';']) {
        const cells = Papa.parse<string[]>(text, { delimiter }).data.flat();
        expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && cell !== '-1.5')).toEqual([]);
      }
      const [command] = Papa.parse<string[]>(text.trim(), { delimiter: ',' }).data.at(-1) ?? [];
      if (HAS_BASH) expect(shellWords(command)).toEqual(['vollab', 'fit', name]);
    },
  );

  it('is a string in a workbook, and a legal name for a sheet', async () => {
    const parts = workbookParts(await bytesOf(named("=HYPERLINK(1)[a/b]:*?_x0041_\u0000 and a long tail'"), 'xlsx'));
    expect(Object.values(parts).join()).not.toMatch(/<f[ >]|\0/);
    expect(parts['xl/sharedStrings.xml']).toContain('=HYPERLINK(1)[a/b]:*?_x005F_x0041_');
    expect(parts['xl/workbook.xml']).toMatch(/name="1 =HYPERLINK[^"[\]:*?/\\]{0,19}"/);
  });

  it('is no command in LaTeX', async () => {
    const tex = await textOf(named('\\input{x} 5% $&#_^~ [a] --'), 'tex');
    expect(tex).not.toContain('\\input');
    expect(tex).toContain(
      String.raw`\textbackslash{}input\{x\} 5\% \$\&\#\_\textasciicircum{}\textasciitilde{} {[}a{]} -{}-`,
    );
  });

  it('keeps its script in a PDF that has a font for it', async () => {
    const name = 'Żółć Индекс Δείκτης 上证指数';
    const { bytes, notes } = await writeReport(named(name), 'pdf', FONTS);
    expect((await pdfPages(bytes))[0]).toContain(name);
    expect(notes).toEqual([]);
  });

  it.each(['pdf', 'tex'] as const)('is otherwise respelt in %s, which says so', async (format) => {
    expect((await writeReport(named('코스피'), format, FONTS)).notes).toEqual([expect.stringContaining('Latin')]);
    expect(await textOf(named('코스피'), format)).toMatch(/KoSeuPi.*spelt in Latin letters/s);
  });
});

describe('a table too large for a page', () => {
  const labels = Array.from({ length: 24 }, (_, at) => `C${at}`);
  const figure = (row: number, at: number): string => `${1000 + row}.${String(at).padStart(2, '0')}`;
  const rows = Array.from({ length: 70 }, (_, row) =>
    labels.map((_, at) => (at ? { text: figure(row, at), value: Number(figure(row, at)) } : { text: `row${row}` })),
  );
  const report = exampleReport([tableOf(labels, rows)]);
  const figures = rows.flatMap((row) => row.slice(1).map(({ text }) => text));

  it('keeps every figure in a PDF, under its own header and beside its own name', async () => {
    const found: string[] = [];
    for (const page of await pdfPages(await bytesOf(report, 'pdf'))) {
      let header: string[] = [];
      for (const [name, ...cells] of page.split('\n').map((line) => line.split(' '))) {
        if (name === 'C0') header = cells;
        if (!/^row\d/.test(name)) continue;
        expect(cells).toEqual(header.map((label) => figure(Number(name.slice(3)), Number(label.slice(1)))));
        found.push(...cells);
      }
    }
    expect(found.toSorted()).toEqual(figures);
  });

  it('keeps every figure in LaTeX, in parts that fit', async () => {
    const tex = await textOf(report, 'tex');
    expect(tex.match(/\d{4}\.\d\d/g)?.toSorted()).toEqual(figures);
    expect(tex.match(/\\begin\{tabular\}/g)).toHaveLength(6);
  });
});

describe("a spreadsheet's figure", () => {
  it.each<[string, number, object | null]>([
    ['5,030', 5030, { value: 5030, format: '#,##0' }],
    ['-0.1513', -0.151296, { value: -0.151296, format: '0.0000' }],
    ['4.38e-6', 4.3787e-6, { value: 4.3787e-6, format: '0.00E+00' }],
    ['<0.0001', 7e-11, { value: 7e-11 }],
    ['18.20%', 18.2034, { value: 18.2034, isPercent: true, format: '0.00%' }],
    ['2.54%', 0.02536, { value: 2.536, isPercent: true }],
    ['0.0%', 0.0003, null],
    ['5 days', 5, null],
    ['12.0', 0.12, null],
  ])('of "%s" is in the unit that the text shows, or else stays text', (text, value, expected) => {
    expect(figureOf({ text, value })).toEqual(expected && expect.objectContaining(expected));
  });

  it('is unrounded, and a bracketed error is not taken for a negative number', async () => {
    const cell = { text: '18.20%', value: 18.2034, aside: '(0.014)', shade: 1 };
    const report = exampleReport([tableOf(['Asset', 'Level'], [[{ text: 'A' }, cell]])]);
    expect(await textOf(report, 'csv')).toContain('Asset,Level,Level (in brackets)\r\nA,18.2034%,0.014\r\n');
    const parts = workbookParts(await bytesOf(report, 'xlsx'));
    const numbers = Array.from(parts['xl/worksheets/sheet2.xml'].matchAll(/r="[BC]4"[^>]*><v>(.*?)</g), ([, v]) => +v);
    expect(numbers).toEqual([expect.closeTo(0.182034, 12), 0.014]);
  });
});

it('shades a heat map by sign and size', async () => {
  const rows = [1, 0.2, -1].map((shade) => [{ text: 'A' }, { text: String(shade), value: shade, shade }]);
  const html = await textOf(exampleReport([tableOf(['', 'A'], rows)]), 'html');
  expect(html.match(/(?<=style="background:)#\w+/g)).toEqual(['#97b3e8', '#eaf0fa', '#ecb986']);
});
