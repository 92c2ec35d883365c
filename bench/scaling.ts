// What ten times the observations, assets or replications costs. Each figure is of a whole process, so the ratio is also
// given less the time of the smallest such task, which is nearly all start-up.
import { simulatedFile, vollab, type Measured } from './product';
import { rounded } from './timing';

const EGARCH = { parameters: { omega: 0, arch1: 0.15, leverage1: -0.1, garch1: 0.97 } };
const fit = (file: string, ...more: string[]): Measured => vollab('fit', file, '--kind', 'log-returns', ...more);

function together(assets: number): Measured {
  const series = Array.from({ length: assets }, (_, i) => ['--series', `A${i}`]).flat();
  return fit(simulatedFile(EGARCH, 5000, assets), ...series, '--correlation', 'ccc');
}

const CASES: [string, number, number, (size: number) => Measured][] = [
  ['observations: EGARCH from a file', 500, 100_000, (length) => fit(simulatedFile(EGARCH, length))],
  ['assets: CCC on 5,000 days', 2, 20, together],
  ['replications: egarch-size', 2, 10_000, (count) => vollab('study', 'egarch-size', '--replications', String(count))],
];

console.table(
  CASES.map(([name, least, size, measure]) => {
    // The first run fills the command's cache of compiled code.
    const [, idle, small, large] = [least, least, size, 10 * size].map(measure);
    return {
      name,
      size,
      s: rounded(small.seconds),
      MB: small.megabytes,
      'ten times: s': rounded(large.seconds),
      'ten times: MB': large.megabytes,
      ratio: rounded(large.seconds / small.seconds),
      'less start-up': rounded((large.seconds - idle.seconds) / (small.seconds - idle.seconds)),
    };
  }),
);
