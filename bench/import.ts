// Times the importer on large files, each in a process of its own so that its peak memory can be read.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { importFiles } from '../src/main/import';
import type { ImportOptions } from '../src/shared/import';
import { workbook } from '../test/main/import/workbooks';

interface Row {
  /** Such as 2020-01-02T09:30:00. */
  stamp: string;
  minute: number;
  price: number;
}

interface Case {
  sizes: number[];
  write: (rows: Row[]) => string | Uint8Array;
  options?: ImportOptions;
}

const CHILD = '--child';
const MILLION = 1_000_000;
const TICKERS = 100;
const GERMAN = new Intl.NumberFormat('de', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const stampOf = (minute: number): string => new Date(Date.UTC(2015, 0, 1) + minute * 60_000).toISOString().slice(0, 19);
const bar = (price: number): number[] => [0.9999, 1.001, 0.999, 1, 1].map((ratio) => price * ratio);
const text = (header: string, line: (row: Row) => string) => (rows: Row[]) => [header, ...rows.map(line)].join('\n');

const CASES: Record<string, Case> = {
  'plain CSV, 7 columns': {
    sizes: [MILLION / 4, MILLION / 2, MILLION, 2 * MILLION],
    write: text('Date,Open,High,Low,Close,Adj Close,Volume', ({ stamp, minute, price }) =>
      [stamp, ...bar(price).map((value) => value.toFixed(4)), minute].join(),
    ),
  },
  'quoted, decimal commas, day first': {
    sizes: [MILLION],
    write: text('"Datum";"Eröffnung";"Hoch";"Tief";"Schluss";"Schluss bereinigt"', ({ stamp, price }) => {
      const date = stamp.replace(/(\d+)-(\d+)-(\d+)T/, '$3.$2.$1 ');
      return `"${[date, ...bar(price).map((value) => GERMAN.format(value))].join('";"')}"`;
    }),
  },
  'Windows line ends, Chinese names': {
    sizes: [MILLION],
    write: text('日期,开盘价,最高价,最低价,收盘价,复权收盘价,成交量\r', ({ stamp, minute, price }) =>
      [stamp, ...bar(price).map((value) => value.toFixed(4)), `${minute}\r`].join(),
    ),
  },
  'long, one ticker of 100': {
    sizes: [MILLION],
    options: { series: ['T7'] },
    write: text(
      'Date,Ticker,Close',
      ({ minute, price }) => `${stampOf(Math.floor(minute / TICKERS))},T${minute % TICKERS},${price.toFixed(4)}`,
    ),
  },
  'XLSX, 2 columns': {
    sizes: [MILLION],
    write: (rows) =>
      workbook({
        Data: [
          ['Date', 'Close'],
          ...rows.map(({ minute, price }) => [
            { value: 42_005 + minute / 1440, style: 'date' as const },
            Number(price.toFixed(4)),
          ]),
        ],
      }),
  },
};

function randomWalk(length: number): Row[] {
  const random = seedrandom('import');
  let price = 2000;
  return Array.from({ length }, (_, minute) => ({
    stamp: stampOf(minute),
    minute,
    price: (price *= Math.exp(0.001 * (random() - 0.5))),
  }));
}

async function measure(path: string, name: string): Promise<void> {
  const bytes = readFileSync(path);
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const { series } = await importFiles([{ name: 'bench', bytes }], CASES[name].options ?? {});
  const { user, system } = process.cpuUsage(cpuAtStart);
  const figures = {
    'file MB': Math.round(bytes.length / 2 ** 20),
    returns: series[0].returns.length,
    seconds: Number(((performance.now() - start) / 1000).toFixed(2)),
    'CPU seconds': Number(((user + system) / 1e6).toFixed(2)),
    'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
  };
  console.log(JSON.stringify(figures));
}

/** This process stays small, since on Linux a child's peak memory starts from its parent's. */
function runAll(): void {
  const folder = mkdtempSync(join(tmpdir(), 'vollab-bench-'));
  const path = join(folder, 'file');
  const child = (...words: string[]): string =>
    execFileSync(process.execPath, [...process.execArgv, import.meta.filename, CHILD, path, ...words], {
      encoding: 'utf8',
    });
  try {
    const results = Object.entries(CASES).flatMap(([file, { sizes }]) =>
      sizes.map((rows) => {
        child(file, String(rows));
        const figures = JSON.parse(child(file));
        return { file, rows, ...figures, 'µs a row': Number(((1e6 * figures.seconds) / rows).toFixed(1)) };
      }),
    );
    console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
    console.table(results);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [mode, path, name, rows] = process.argv.slice(2);
if (mode !== CHILD) runAll();
else if (rows) writeFileSync(path, CASES[name].write(randomWalk(Number(rows))));
else await measure(path, name);
