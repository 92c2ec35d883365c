import type { Sample } from '@main/engine';
import type { Latent } from '@main/engine/simulation/asset';
import { Refusal } from '@shared/errors';
import type { ImportOptions } from '@shared/import';
import { fittedProcess } from '@shared/models/fitted-process';
import { assetName, type Process } from '@shared/models/process';
import { MAX_SIMULATED_VALUES, type SimulationRequest } from '@shared/requests';
import { simulatedColumns, type Simulation } from '@shared/results/simulation';
import { seriesCsv } from '@shared/views/data/series-csv';
import { formatCount } from '@shared/views/text/format';
import type { Units } from '@shared/views/text/units';
import type { Context, UseCases } from '../context';
import { addDataset } from '../data/datasets';
import { observeEach } from '../data/observations';
import { snapshotOf } from '../data/source';
import { runOfKind } from '../runs';

const STATED_LENGTH = 1000;

/** What is drawn from. A run also lends its length, its units and its regressors' values. */
interface Origin {
  process: Process;
  length: number;
  label: string;
  units?: Units;
  regressors?: Omit<Sample, 'returns'>;
}

function originOf(from: SimulationRequest['from'], context: Context): Origin {
  if (from.type === 'process') return { process: from.process, length: STATED_LENGTH, label: 'a stated model' };
  const run = runOfKind(from.id, ['fit', 'correlation'], context);
  const process = fittedProcess(run);
  const { meanRegressors, varianceRegressors } = observeEach(snapshotOf(run), process.assets[0].model).assets[0].sample;
  const regressors = { meanRegressors, varianceRegressors };
  return { process, length: run.result.n, label: `run ${run.id}`, units: run.data, regressors };
}

async function draw(origin: Origin, request: SimulationRequest, { pool, control }: Context): Promise<Simulation> {
  const { process, regressors } = origin;
  const { length = origin.length, burnIn, paths, seed, latent } = request;
  const count = ((latent ? 3 : 1) * length + burnIn) * paths * process.assets.length;
  if (count > MAX_SIMULATED_VALUES) {
    throw new Refusal(
      `That is ${formatCount(count)} values with the burn-in, and the limit is ${formatCount(MAX_SIMULATED_VALUES)}. Ask for shorter or fewer paths.`,
      'length',
    );
  }
  const span = { length, burnIn, paths, seed };
  const hasMeasure = process.assets.some(({ model }) => model.measure);
  const drawn: (Partial<Latent> & { returns: Float64Array })[][] =
    latent || hasMeasure
      ? await pool.run('simulateLatent', { process, regressors, ...span }, control)
      : (await pool.run('simulate', [process, span, regressors], control)).map((path) =>
          path.map((returns) => ({ returns })),
        );
  const series = drawn.flatMap((path, index) =>
    path.map((own, asset) => ({
      name: `${assetName(process, asset)}${paths > 1 ? ` path ${index + 1}` : ''}`,
      returns: Array.from(own.returns),
      ...(own.measure && { measure: Array.from(own.measure) }),
      ...(latent && { volatility: Array.from(own.volatility ?? []), shocks: Array.from(own.shocks ?? []) }),
    })),
  );
  return { seed, burnIn, series };
}

export const simulationUseCases = {
  simulate: (request, context) => draw(originOf(request.from, context), request, context),

  async simulateDataset(request, context) {
    const origin = originOf(request.from, context);
    const { series } = await draw(origin, { ...request, paths: 1 }, context);
    // Log returns are read in no known unit; simple returns are read as fractions.
    const inFractions = origin.units?.unit === 'fraction';
    const columns = simulatedColumns(
      inFractions ? series.map((each) => ({ ...each, returns: each.returns.map(Math.expm1) })) : series,
    );
    const options: ImportOptions = {
      kind: inFractions ? 'returns' : 'log-returns',
      ...(origin.units && { periodsPerYear: origin.units.frequency.periodsPerYear }),
      ...(columns.length > 1 && { series: series.map(({ name }) => name) }),
    };
    const file = { name: 'simulated.csv', bytes: new TextEncoder().encode([...seriesCsv(columns)].join('')) };
    return addDataset(`Simulated from ${origin.label}, seed ${request.seed}`, file, options, context);
  },
} satisfies Partial<UseCases>;
