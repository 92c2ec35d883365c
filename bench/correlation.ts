// `speed`: composite and full DCC against CCC, as whole commands. `coverage [SAMPLES]`: how often 95% intervals hold the truth.
import { estimateCorrelation, fitByMethod, simulatePaths } from '@main/engine';
import { dccParameterNames, fullLikelihoodSeconds, type CorrelationSpec } from '@shared/correlation/spec';
import { processSchema, type Process } from '@shared/models/process';
import { modelSchema } from '@shared/models/spec';
import { fitMethodSchema } from '@shared/requests';
import { vollab, written, type Measured } from './product';
import { rounded } from './timing';

const GJR = { model: { family: 'gjr' }, parameters: { omega: 0.02, arch1: 0.03, leverage1: 0.1, garch1: 0.9 } };
const RHO = 0.5;

const stated = (assets: number, dcc: Process['dcc']): object => ({
  assets: Array.from({ length: assets }, (_, i) => ({ ...GJR, name: `A${i}` })),
  correlation: RHO,
  dcc,
});

/** In independent blocks, as simulating one moving correlation of 500 series would take longer than fitting it. */
function returnsFile(assets: number): string {
  const size = Math.min(assets, 100);
  const process = written('process.json', JSON.stringify(stated(size, { a: 0.02, b: 0.95 })));
  const blocks = Array.from({ length: assets / size }, (_, seed) =>
    vollab('simulate', process, '--length', '5000', '--seed', String(seed)).output.trim().split('\n').slice(1),
  );
  const header = Array.from({ length: assets }, (_, i) => `A${i}`).join(',');
  return written(
    'returns.csv',
    [header, ...blocks[0].map((_, t) => blocks.map((rows) => rows[t]).join(','))].join('\n'),
  );
}

function speed(assets: number, withFull: boolean): object {
  const file = returnsFile(assets);
  const series = Array.from({ length: assets }, (_, i) => ['--series', `A${i}`]).flat();
  const fit = (...more: string[]): Measured =>
    vollab('fit', file, '--kind', 'log-returns', ...series, '--model', 'gjr', '--correlation', ...more);
  const [ccc, composite] = [fit('ccc'), fit('dcc', '--composite')];
  return {
    series: assets,
    'CCC: s': rounded(ccc.seconds),
    'composite: s': rounded(composite.seconds),
    ratio: rounded(composite.seconds / ccc.seconds),
    ...(withFull && { 'full: s': rounded(fit('dcc').seconds), foretold: rounded(fullLikelihoodSeconds(assets, 5000)) }),
  };
}

const DESIGNS: [CorrelationSpec, NonNullable<Process['dcc']>, number, number][] = [
  [{ correlation: 'dcc' }, { a: 0.05, b: 0.9 }, 2, 2000],
  [{ correlation: 'dcc' }, { a: 0.02, b: 0.97 }, 2, 4000],
  [{ correlation: 'adcc' }, { a: 0.03, b: 0.9, g: 0.05 }, 3, 2000],
  [{ correlation: 'dcc', correlationDist: 't' }, { a: 0.05, b: 0.9, shape: 7 }, 3, 2000],
  [{ correlation: 'dcc', composite: true }, { a: 0.03, b: 0.94 }, 10, 2000],
];

function coverage([spec, dcc, assets, length]: (typeof DESIGNS)[number], paths: number): object {
  const [model, method] = [modelSchema.parse(GJR.model), fitMethodSchema.parse({})];
  const hits: Record<string, [number, number]> = {};
  const count = (name: string, error: number, se: number | null | undefined): void => {
    const [held, all] = hits[name] ?? [0, 0];
    if (se) hits[name] = [held + Number(Math.abs(error) < 1.96 * se), all + 1];
  };
  for (let seed = 1; seed <= paths; seed++) {
    const [path] = simulatePaths(processSchema.parse(stated(assets, dcc)), { length, burnIn: 1000, paths: 1, seed });
    const samples = path.map((returns) => ({ returns, meanRegressors: [], varianceRegressors: [] }));
    const fits = samples.map((sample) => fitByMethod(sample, model, method));
    const input = {
      residuals: fits.map(({ details }) => details.standardisedResiduals),
      names: path.map((_, i) => `A${i}`),
    };
    const firstFits = fits.map(({ estimation }, i) => ({ sample: samples[i], fit: estimation }));
    const found = estimateCorrelation({ ...input, ...spec, model: spec.correlation, firstFits });
    const known = estimateCorrelation({ ...input, ...spec, model: spec.correlation });
    const error = found.correlation[0][1] - RHO;
    count('rho', error, found.correlationErrors[0][1]);
    count('rho, as constant', error, estimateCorrelation({ ...input, model: 'ccc' }).correlationErrors[0][1]);
    for (const name of dccParameterNames(spec)) {
      const miss = Number(found.dcc?.[name]) - Number(dcc[name]);
      count(name, miss, found.dcc?.parameters[name]?.se);
      count(`${name}, one stage`, miss, known.dcc?.parameters[name]?.se);
    }
  }
  const shares = Object.entries(hits).map(([name, [held, all]]) => [name, rounded((100 * held) / all)]);
  return { truth: Object.values(dcc).join(', '), assets, length, ...Object.fromEntries(shares) };
}

const [part, samples = '200'] = process.argv.slice(2);
if (part !== 'coverage') console.table([speed(30, true), speed(100, true), speed(500, false)]);
if (part !== 'speed') for (const design of DESIGNS) console.log(JSON.stringify(coverage(design, Number(samples))));
