import { Refusal } from '@shared/errors';
import { MAX_SEED } from '@shared/models/estimators';
import type { GeneratorName } from '@shared/study/generators';
import type { Study } from '@shared/study/schema';
import { STREAMS } from '../random/streams';
import { simulatorOf, type Simulator } from '../simulation/process';

/** A prime, so that no two sizes of a study share a seed. */
const SEED_STEP = 1_000_003;

/** The returns of each asset; null where the simulated variance overflowed. */
export type Path = Float64Array[] | null;

/** The samples of a study. Each depends on the seed, the generator, its size and its replication, and on nothing else. */
export class Paths {
  private readonly simulators = new Map<number, Simulator>();

  constructor(private readonly study: Study) {}

  sample(generator: GeneratorName, replication: number, size: number): Path {
    const { truth, burnIn, seed, sampling } = this.study;
    const simulate = this.simulators.get(size) ?? simulatorOf(truth, { length: size, burnIn });
    this.simulators.set(size, simulate);
    const ownSeed = sampling === 'prefixes' ? seed : (seed + SEED_STEP * size) % (MAX_SEED + 1);
    try {
      return simulate(STREAMS[generator](ownSeed, replication));
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }

  /** One for each size. Prefixes are cut from the longest path, unless that overflowed where a shorter one may not. */
  samples(generator: GeneratorName, replication: number): Path[] {
    const { sizes, sampling } = this.study;
    const longest = sampling === 'prefixes' ? this.sample(generator, replication, sizes[sizes.length - 1]) : null;
    return sizes.map(
      (size) => longest?.map((returns) => returns.subarray(0, size)) ?? this.sample(generator, replication, size),
    );
  }
}
