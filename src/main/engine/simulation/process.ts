import { Refusal } from '@shared/errors';
import { assetName, type Process } from '@shared/models/process';
import { correlatedSampler } from '../correlation/joint-shocks';
import { correlationFactor } from '../correlation/matrix';
import { ellipticalSampler, gedRejectionSampler } from '../distributions/ged-samplers';
import type { Matrix } from '../numerics/matrices';
import { buffers, filled } from '../numerics/vectors';
import { seededUniform, type Uniform } from '../random/source';
import { fillNormals } from '../random/variates';
import { assetSimulator, type AssetSimulator, type Latent, type RegressorValues, type Span } from './asset';

/** Draws one path: the returns of each asset. `latent` is given an entry for each too. */
export type Simulator = (uniform: Uniform, latent?: Latent[]) => Float64Array[];

/** Writes one period's uncorrelated shocks. */
type ShockSampler = (uniform: Uniform, into: Float64Array) => void;

function shockSampler(process: Process, assets: AssetSimulator[]): ShockSampler {
  const shapes = process.assets.map(({ model: { distribution } }, i) =>
    distribution === 'normal' ? 2 : distribution === 'ged' ? assets[i].values.shape : null,
  );
  if (process.shocks === 'elliptical') {
    const [shape] = shapes;
    if (shape !== null && shapes.every((each) => each === shape)) return ellipticalSampler(shape, assets.length);
    throw new Refusal(
      'Elliptical shocks need GED or normal shocks with one shape for all assets. Use cholesky.',
      'shocks',
    );
  }
  const draws = assets.map(({ shocks, values }, i) => {
    if (process.gedSampler === 'gamma' || process.assets[i].model.distribution !== 'ged') return shocks.draw;
    if (values.shape > 1) return gedRejectionSampler(values.shape);
    throw new Refusal(`The rejection sampler needs a shape above 1, not ${values.shape}. Use gamma.`, 'gedSampler');
  });
  return (uniform, into) => {
    for (let i = 0; i < draws.length; i++) into[i] = draws[i](uniform);
  };
}

/** The stated correlation as a matrix. */
export function correlationMatrix({ assets: { length }, correlation }: Process): Matrix {
  if (typeof correlation !== 'number') return correlation;
  return filled(length, (i) => filled(length, (j) => (i === j ? 1 : correlation)));
}

/** Checks a process once, for any number of paths. The burn-in is discarded. */
export function simulatorOf(process: Process, span: Span, regressors?: RegressorValues): Simulator {
  const names = process.assets.map((_, i) => assetName(process, i));
  const assets = process.assets.map((asset, i) => {
    try {
      return assetSimulator(asset, span, regressors);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const message = error.message.replace("can't be fixed at", "can't be");
      throw new Refusal(names.length > 1 ? `${names[i]}: ${message}` : message, 'assets');
    }
  });
  const correlation = correlationMatrix(process);
  const factor = correlationFactor(correlation, names);
  const beginPath = correlatedSampler(process, { correlation, factor }, assets, shockSampler(process, assets));
  const [{ model }] = process.assets;
  if (assets.length === 1 && model.distribution === 'normal' && process.shocks !== 'elliptical') {
    const shocks = new Float64Array(span.burnIn + span.length);
    return (uniform, latent) => {
      fillNormals(uniform, shocks);
      return [assets[0].returnsFrom(shocks, uniform, latent)];
    };
  }
  return (uniform, latent) => {
    const series = buffers(assets.length, span.burnIn + span.length);
    const shocks = new Float64Array(assets.length);
    const draw = beginPath();
    for (let t = 0, { length } = series[0]; t < length; t++) {
      draw(uniform, shocks);
      for (let i = 0; i < shocks.length; i++) series[i][t] = shocks[i];
    }
    return assets.map((asset, i) => asset.returnsFrom(series[i], uniform, latent));
  };
}

/** `paths` paths from one seeded stream: for each, the returns of each asset. */
export function simulatePaths(
  process: Process,
  { paths, seed, ...span }: Span & { paths: number; seed: number },
  regressors?: RegressorValues,
): Float64Array[][] {
  const simulate = simulatorOf(process, span, regressors);
  const uniform = seededUniform(seed);
  return filled(paths, () => simulate(uniform));
}
