import { unlessRefused } from '@shared/errors';
import { MAX_SEED } from '@shared/models/estimators';
import type { GeneratorName } from '@shared/study/generators';
import { periodsAhead } from '@shared/study/measures';
import type { Study } from '@shared/study/schema';
import { STREAMS } from '../random/streams';
import type { Sample } from '../sample';
import type { Latent } from '../simulation/asset';
import { simulatorOf, type Simulator } from '../simulation/process';

/** A prime, so that no two sizes of a study share a seed. */
const SEED_STEP = 1_000_003;

export interface AssetPath {
  returns: Float64Array;
  /** The periods after the sample, where forecasts are scored. */
  future?: AssetPath & { volatility: Float64Array };
}

/** Null where the simulated variance overflowed. */
export type Path = AssetPath[] | null;

export const sampleOf = ({ returns }: AssetPath): Sample => ({ returns, meanRegressors: [], varianceRegressors: [] });

/** The samples of a study. Each depends on the seed, the generator, its size and its replication, and on nothing else. */
export class Paths {
  private readonly simulators = new Map<number, Simulator>();
  private readonly ahead: number;

  constructor(private readonly study: Study) {
    this.ahead = periodsAhead(study);
  }

  sample(generator: GeneratorName, replication: number, size: number): Path {
    return this.draw(generator, replication, size)?.(size) ?? null;
  }

  /** One for each size. Prefixes are cut from the longest path, unless that overflowed where a shorter one may not. */
  samples(generator: GeneratorName, replication: number): Path[] {
    const { sizes, sampling } = this.study;
    const longest = sampling === 'prefixes' ? this.draw(generator, replication, sizes[sizes.length - 1]) : null;
    return sizes.map((size) => longest?.(size) ?? this.sample(generator, replication, size));
  }

  /** A path, from which any sample up to that size can be cut. */
  private draw(generator: GeneratorName, replication: number, size: number): ((size: number) => AssetPath[]) | null {
    const {
      study: { truth, burnIn, seed, sampling },
      ahead,
    } = this;
    const simulate = this.simulators.get(size) ?? simulatorOf(truth, { length: size + ahead, burnIn });
    this.simulators.set(size, simulate);
    const ownSeed = sampling === 'prefixes' ? seed : (seed + SEED_STEP * size) % (MAX_SEED + 1);
    const latent: Latent[] | undefined = ahead ? [] : undefined;
    const drawn = unlessRefused(() => simulate(STREAMS[generator](ownSeed, replication), latent));
    if (!drawn) return null;
    return (end) =>
      drawn.map((returns, asset) => ({
        returns: returns.subarray(0, end),
        future: latent && {
          returns: returns.subarray(end, end + ahead),
          volatility: latent[asset].volatility.subarray(end, end + ahead),
        },
      }));
  }
}
