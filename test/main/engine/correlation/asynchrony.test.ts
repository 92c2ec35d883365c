import { expect, it } from 'vitest';
import { asynchronyWarnings } from '@main/engine/correlation/asynchrony';
import { whiteNoise } from '../support';
import { shocks } from './support';

const warningsOf = (returns) =>
  asynchronyWarnings({ names: returns.map((_, i) => `S${i}`), returns, period: 'day', isDated: true });
/** Half of a day's news comes after this market has closed. */
const early = (news) => news.map((today, t) => (today + (news[t - 1] ?? 0)) / 2);

it('names the market that closes first, among few series or many', () => {
  for (const count of [2, 40]) {
    const [news, own] = [whiteNoise(800, 7), shocks(count, 800, { correlation: 0 })];
    const returns = own.map((noise, i) => (i === 1 ? early(news) : news).map((common, t) => common + noise[t]));
    expect(warningsOf(returns)).toEqual([
      { code: 'asynchronous', message: expect.stringMatching(/^"S1" follows .* weekly/) },
    ]);
  }
});

it('raises no alarm for markets that close together, even if each follows its own past', () => {
  for (let seed = 0; seed < 20; seed++) expect(warningsOf(shocks(5, 100, {}, seed, 't'))).toEqual([]);
  const smoothed = (z) => z.reduce((past, value) => [...past, value + 0.4 * (past.at(-1) ?? 0)], []);
  expect(warningsOf(shocks(2, 1500, { correlation: 0.8 }).map(smoothed))).toEqual([]);
});
