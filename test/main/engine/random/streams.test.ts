import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import type { Uniform } from '@main/engine/random/source';
import { STREAMS } from '@main/engine/random/streams';
import { drawNormal, fillNormals } from '@main/engine/random/variates';
import { GENERATOR_NAMES, type GeneratorName } from '@shared/study/generators';
import peers from './r.peers.json';

const draws = (uniform: Uniform, count: number) => Array.from({ length: count }, uniform);

describe('the generators', () => {
  it.each(peers.streams)("give R's $generator stream for the seed $seed, to the bit", (peer) => {
    const ours = draws(STREAMS[peer.generator as GeneratorName](peer.seed, 0), 5000);
    expect(peers.places.map((place) => ours[place - 1])).toEqual(peer.draws);
  });

  it("give seedrandom's own stream", () => {
    expect(draws(STREAMS.seedrandom(123, 0), 3)).toEqual(draws(seedrandom('123'), 3));
  });

  it("jump along R's Wichmann-Hill stream", () => {
    expect(draws(STREAMS['wichmann-hill'](123, 1), 3)).toEqual(peers.wichmannHillSecondStream);
  });

  it('key the Mersenne Twister as Python does', () => {
    // random.seed(123 + (7 << 32)); [random.getrandbits(32) for _ in range(3)]
    const words = draws(STREAMS['mersenne-twister'](123, 7), 3).map((u) => u * 2 ** 32);
    expect(words).toEqual([420790387, 2646901458, 3693107280]);
  });

  it.each([0, 1, 2, 623, 624])('fill a series with the normals that single draws give, after %i uniforms', (used) => {
    const [bulk, single] = [0, 1].map(() => STREAMS['mersenne-twister'](5, used));
    expect(draws(bulk, used)).toEqual(draws(single, used));
    for (const length of [0, 1, 244, 2, 3001]) {
      const normals = new Float64Array(length);
      fillNormals(bulk, normals);
      // Near the unit circle, the radius's logarithm keeps fewer digits.
      for (const value of normals) expect(Math.abs(value - drawNormal(single))).toBeLessThan(1e-13);
    }
    expect(draws(bulk, 700)).toEqual(draws(single, 700));
  });

  it.each(GENERATOR_NAMES)('%s: neighbouring streams are uniform and unrelated', (name) => {
    const count = 2000;
    for (const first of [0, 1_000_000 - count]) {
      const streams = Array.from({ length: count }, (_, i) => draws(STREAMS[name](1, first + i), 20));
      expect(new Set(streams.map(String)).size).toBe(count);
      for (let t = 0; t < 20; t++) {
        const across = streams.map((stream) => (stream[t] - 0.5) * Math.sqrt(12));
        const zScore = (term: (i: number) => number) => across.reduce((s, _, i) => s + term(i), 0) / Math.sqrt(count);
        expect(Math.abs(zScore((i) => across[i]))).toBeLessThan(4.5);
        for (const lag of [1, 2]) expect(Math.abs(zScore((i) => across[i] * (across[i + lag] ?? 0)))).toBeLessThan(4.5);
      }
    }
  });
});
