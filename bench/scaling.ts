// What ten times the observations, assets or replications costs. Each figure is of a whole process.
import { simulatedFile, vollab, type Measured } from './product';
import { rounded } from './timing';

const EGARCH = { parameters: { omega: 0, arch1: 0.15, leverage1: -0.1, garch1: 0.97 } };
const fit = (file: string, ...more: string[]): Measured => vollab('fit', file, '--kind', 'log-returns', ...more);

function together(assets: number): Measured {
  const series = Array.from({ length: assets }, (_, i) => ['--series', `A${i}`]).flat();
  return fit(simulatedFile(EGARCH, 5000, assets), ...series, '--correlation', 'ccc');
}

const CASES: [string, number, (size: number) => Measured][] = [
  ['observations: EGARCH from a file', 100_000, (length) => fit(simulatedFile(EGARCH, length))],
  ['assets: CCC on 5,000 days', 10, together],
  ['replications: egarch-size', 2000, (count) => vollab('study', 'egarch-size', '--replications', String(count))],
];

console.table(
  CASES.map(([name, size, measure]) => {
    const [small, large] = [measure(size), measure(10 * size)];
    return {
      name,
      size,
      s: rounded(small.seconds),
      MB: small.megabytes,
      'ten times: s': rounded(large.seconds),
      'ten times: MB': large.megabytes,
      ratio: rounded(large.seconds / small.seconds),
    };
  }),
);
