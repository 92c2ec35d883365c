import { expect, it } from 'vitest';
import { fitModel } from '@main/engine/fit';
import { likelihoodRatioTest } from '@main/engine/inference/likelihood-ratio';
import { waldTest } from '@main/engine/inference/wald';
import { Paths, sampleOf } from '@main/engine/study/paths';
import { Replicator } from '@main/engine/study/replicator';
import { modelSchema, type ModelInput } from '@shared/models/spec';
import { fitMethodSchema } from '@shared/requests';
import { MEASURE_NAMES } from '@shared/study/measures';
import { choiceColumn, errorColumn, estimateColumn, rowWidth, testColumn } from '@shared/study/rows';
import type { StudyInput } from '@shared/study/schema';
import { expectNear } from '../support';
import { ARCH, EGARCH, planned, summaries } from './support';

const GARCH = { family: 'garch', mean: 'zero' } as const;
const GJR = {
  model: { ...GARCH, family: 'gjr' },
  parameters: { omega: 0.1, arch1: 0.1, leverage1: 0.05, garch1: 0.8 },
} as const;
const WHITE = { model: { family: 'constant', mean: 'zero' }, parameters: { omega: 2 } } as const;

it('measures what a full fit of the same sample reports, and changes no estimate', () => {
  const design = {
    truth: { assets: [GJR] },
    sizes: [1500],
    fits: [{}, { model: GARCH }],
    nullValues: { leverage1: 0 },
  };
  const plan = planned({ ...design, measures: MEASURE_NAMES });
  const [row, garchRow] = new Replicator(plan).run({ first: 4, count: 1 }).cells;
  const [plain] = new Replicator(planned(design)).run({ first: 4, count: 1 }).cells;
  expect(row.slice(0, plain.length)).toEqual(plain);

  const [path] = new Paths(plan.study).sample('mersenne-twister', 4, 1500) ?? [];
  const full = (model: ModelInput) =>
    fitModel(sampleOf(path), modelSchema.parse(model), fitMethodSchema.parse({})).estimation;
  const [gjr, garch] = [full(GJR.model), full(GARCH)];
  const [layout] = plan.fits;
  const expected = [waldTest(gjr, { leverage1: 0 }), likelihoodRatioTest(garch, gjr), ...gjr.diagnostics];
  expect(layout.tests).toHaveLength(10);
  layout.tests?.forEach(({ test }, at) =>
    expectNear(row[testColumn(layout, at)], Number(expected.find((each) => each.test === test)?.pValue), 0, 2e-3),
  );
  (['aic', 'bic'] as const).forEach((name, at) => {
    const isChosen = gjr.criteria[name] < garch.criteria[name];
    expect([row[choiceColumn(layout, at)], garchRow[choiceColumn(plan.fits[1], at)]]).toEqual([+isChosen, +!isChosen]);
  });

  // Persistence is arch1 + leverage1/2 + garch1, and the half-life ln ½ / ln of that.
  const place = (name: string) => layout.quantities.findIndex((each) => each.name === name);
  const weights = gjr.covariance?.names.map((name) => ({ arch1: 1, leverage1: 0.5, garch1: 1 })[name] ?? 0) ?? [];
  const error = Math.sqrt(
    weights.reduce(
      (sum, a, i) => sum + weights.reduce((inner, b, j) => inner + a * b * Number(gjr.covariance?.matrix[i][j]), 0),
      0,
    ),
  );
  const p = Number(gjr.persistence);
  expectNear(row[estimateColumn(place('persistence'))], p, 1e-4);
  expectNear(row[errorColumn(place('persistence'))], error, 2e-3);
  expectNear(row[estimateColumn(place('halfLife'))], -Math.LN2 / Math.log(p), 2e-3);
  expectNear(row[errorColumn(place('halfLife'))], (error * Math.LN2) / (p * Math.log(p) ** 2), 5e-3);
  expectNear(layout.quantities[place('halfLife')].truth, -Math.LN2 / Math.log(0.925), 1e-6);
  expect(row).toHaveLength(rowWidth(layout));
});

it('gives tests their size, AIC its χ² chance of overfitting, and forecasts their known loss', () => {
  const [size, replications] = [200, 1000];
  const [zero, constant] = summaries({
    truth: { assets: [WHITE] },
    sizes: [size],
    replications,
    fits: [{}, { model: { family: 'constant' } }],
    nullValues: { mean: 0 },
    measures: ['wald', 'likelihood-ratio', 'selection', 'forecast-loss'],
  });
  for (const { rejectionRates = [] } of [constant.statistics.mean, ...Object.values(constant.tests ?? {})]) {
    expect(rejectionRates.map(({ level }) => level)).toEqual([0.01, 0.05, 0.1]);
    for (const { level, rate } of rejectionRates) expectNear(rate, level, 0, 3.5 * Math.sqrt(level / replications));
  }
  expect([Object.keys(constant.tests ?? {}), zero.tests]).toEqual([['wald', 'likelihood-ratio'], undefined]);
  expect([zero.chosen?.isTruth, constant.chosen?.isTruth]).toEqual([true, false]);
  // P(χ²₁ > 2) and P(χ²₁ > ln 200)
  expectNear(constant.chosen?.aic.rate ?? null, 0.1573, 0, 0.04);
  expectNear(constant.chosen?.bic.rate ?? null, 0.0213, 0, 0.015);
  expectNear(Number(zero.chosen?.aic.rate) + Number(constant.chosen?.aic.rate), 1, 1e-12);
  // With f/v a χ²(T)/T, E v/f = T/(T − 2), and E ln(f/v) = −1/T to first order.
  const { mean, errors } = zero.statistics.forecastLoss;
  expectNear(mean, 2 / (size - 2) - 1 / size, 0, 3.5 * Number(errors.mean));
});

it('scores the oracle as losing nothing, on any prefix', () => {
  const truth = { assets: [EGARCH, GJR], correlation: 0.5 };
  const cells = summaries({
    truth,
    sizes: [300, 400],
    sampling: 'prefixes',
    replications: 2,
    fits: [{ estimator: 'oracle' }],
    measures: ['forecast-loss'],
  });
  for (const { statistics } of cells)
    for (const asset of ['asset1', 'asset2']) expectNear(statistics[`${asset}.forecastLoss`].mean, 0, 0, 1e-12);
});

it('keeps a replication whose half-life is infinite, and gives its cell no mean', () => {
  const truth = { assets: [{ ...ARCH, parameters: { omega: 1, arch1: 0.9 } }] };
  const [{ used, statistics }] = summaries({ truth, sizes: [100], focus: ['halfLife'] });
  expect([used, statistics.halfLife.mean]).toEqual([40, null]);
  expect(statistics.halfLife.infinite).toBe(Math.round(40 * Number(statistics.arch1.shareAtLeastOne)));
  expect(statistics.halfLife.infinite).toBeGreaterThan(0);
  expectNear(statistics.halfLife.quantiles[3], -Math.LN2 / Math.log(Number(statistics.arch1.quantiles[3])), 0.01);
});

it('knows at each point which model and which null are true', () => {
  const models: ModelInput[] = [
    GJR.model,
    GARCH,
    { ...GARCH, family: 'igarch' },
    { ...GARCH, distribution: 'ged' },
    EGARCH.model,
  ];
  const { points = [] } = planned({
    truth: { assets: [GJR] },
    grid: { leverage1: [0, 0.1] },
    fits: models.map((model) => ({ model })),
    nullValues: { leverage1: 0 },
    measures: ['wald', 'residual-tests', 'selection'],
  });
  const holding = (test: string) =>
    points.map(({ fits }) => fits.map(({ tests }) => tests?.find((each) => each.test === test)?.holds));
  expect(holding('li-mak')).toEqual([
    [true, true, false, true, null],
    [true, false, false, false, null],
  ]);
  expect(holding('wald').map(([gjr, garch, , , egarch]) => [gjr, garch, egarch])).toEqual([
    [true, undefined, null],
    [false, undefined, null],
  ]);
  expect(points.map(({ fits }) => fits.findIndex(({ candidate }) => candidate?.isTruth))).toEqual([1, 0]);
});

it('matches parameters across families only where they mean the same', () => {
  const truths = (asset: object, model: ModelInput) =>
    Object.fromEntries(
      planned({ truth: { assets: [asset as typeof ARCH] }, fits: [{ model }] }).fits[0].quantities.map(
        ({ name, truth }) => [name, truth],
      ),
    );
  const garch = {
    model: { ...GARCH, inMean: 'variance' },
    parameters: { omega: 0.1, arch1: 0.25, garch1: 0.5, inMean: 0.2 },
  };
  expect(truths(garch, { family: 'figarch', inMean: 'variance' })).toMatchObject({
    arch1: 0.25,
    memory: 0,
    phi: 0.75,
    inMean: 0.2,
  });
  expect(truths(garch, { family: 'component', inMean: 'volatility' })).toMatchObject({ arch1: null, inMean: null });
  expect(truths(GJR, { family: 'ngarch', inMean: 'variance', distribution: 'jsu' })).toMatchObject({
    leverage1: null,
    inMean: 0,
    skew: null,
  });
});

it.each<[Partial<StudyInput>, RegExp]>([
  [{ focus: ['halfLife'], fits: [{ model: { family: 'figarch' } }] }, /"measures".*without long memory/],
  [{ measures: ['selection'] }, /"measures".*two models or more/],
  [{ measures: ['wald'], fits: [{ standardErrors: 'none' }] }, /"measures".*with standard errors/],
  [
    { measures: ['likelihood-ratio'], truth: { assets: [EGARCH] }, nullValues: { omegaUncentred: 0 } },
    /"nullValues".*must fix/,
  ],
])('refuses to measure %j', (changes, message) => expect(() => planned(changes)).toThrow(message));
