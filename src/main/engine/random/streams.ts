import seedrandom from 'seedrandom';
import type { GeneratorName } from '@shared/study/generators';
import { knuthTaocp } from './knuth';
import { mersenneTwister } from './mersenne-twister';
import type { Uniform } from './source';
import { wichmannHill } from './wichmann-hill';

function seedrandomArc4(seed: number, stream: number): Uniform {
  const next = seedrandom(stream === 0 ? String(seed) : `${seed}, stream ${stream}.`);
  return () => next() || Number.EPSILON;
}

/** A seed has a million separate streams. Stream 0 is the usual one: R's after set.seed, or seedrandom's own. */
export const STREAMS: Record<GeneratorName, (seed: number, stream: number) => Uniform> = {
  'mersenne-twister': mersenneTwister,
  'knuth-taocp-2002': knuthTaocp,
  'wichmann-hill': wichmannHill,
  seedrandom: seedrandomArc4,
};
