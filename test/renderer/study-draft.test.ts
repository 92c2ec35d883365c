import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { planStudy } from '@main/engine/study/plan';
import { Replicator } from '@main/engine/study/replicator';
import { DISTRIBUTION_NAMES } from '@shared/models/distributions';
import { FAMILY_NAMES, takesMeasure } from '@shared/models/families';
import { testColumn } from '@shared/study/rows';
import { studySchema } from '@shared/study/schema';
import { draftOfStudy, readStudyDraft } from '../../src/renderer/screens/studies/study-draft';
import { dropValues } from '../../src/renderer/screens/studies/truth-draft';

const PRESETS = join(import.meta.dirname, '../../resources/studies');
const preset = (file: string) => studySchema.parse(JSON.parse(readFileSync(join(PRESETS, file), 'utf8')));

const asset = {
  name: 'A',
  model: { family: 'igarch', mean: 'zero' },
  parameters: { omega: 1e-7, arch1: 0.2 },
  startVariance: 2,
};
const elaborate = studySchema.parse({
  truth: {
    assets: [asset, asset],
    correlation: [
      [1, -0.3],
      [-0.3, 1],
    ],
    dcc: { a: 0.02, b: 0.9, g: 0.03, shape: 6 },
    shocks: 'elliptical',
  },
  sizes: [100],
  generators: ['seedrandom', 'wichmann-hill'],
  fits: [
    {
      model: { family: 'gjr', fixed: { mean: 0 } },
      bounds: { arch1: { lower: 0.01, upper: 0.5 } },
      correlation: 'adcc',
      correlationDist: 't',
      composite: true,
      trueValues: { 'asset2.omega': 3 },
    },
  ],
  level: 0.025,
  exclusions: { explosive: false, outliers: { beyond: 4.5, of: 'm11' } },
});

it.each([...readdirSync(PRESETS).map(preset), elaborate])('the builder loses nothing of "$title"', (study) => {
  const reading = readStudyDraft(draftOfStudy(study));
  expect(reading.errors).toEqual({});
  expect(studySchema.parse(reading.study)).toEqual(study);
});

it.each([
  ['sizes', '1,500'],
  ['replications', '10,000'],
  ['seed', ''],
  ['grid', 'arch1 = 0,1, 0,2'],
  ['grid', 'arch1 = 0.1; arch1 = 0.2'],
  ['nullValues', 'arch1 = 0,9'],
  ['nullValues', 'arch1 = 1, arch1 = 2'],
])('the builder will not guess at %s of "%s"', (field, text) => {
  expect(Object.keys(readStudyDraft({ ...draftOfStudy(elaborate), [field]: text }).errors)).toEqual([field]);
});

it.each(FAMILY_NAMES.filter((name) => !takesMeasure(name)).map((family, at) => ({ family, at })))(
  "the builder's own values for $family make a study whose oracle passes every measure",
  ({ family, at }) => {
    const draft = draftOfStudy(preset('arch1-qmle.json'));
    const [asset] = draft.truth.assets;
    Object.assign(asset.model, { family, distribution: DISTRIBUTION_NAMES[at % DISTRIBUTION_NAMES.length] });
    dropValues(asset, 'family');
    const changes = {
      sizes: [1500],
      focus: [],
      fits: [{ estimator: 'oracle' }],
      measures: ['residual-tests', 'forecast-loss'],
    };
    const plan = planStudy(studySchema.parse({ ...readStudyDraft(draft).study, ...changes }));
    const [row] = new Replicator(plan).run({ first: 0, count: 1 }).cells;
    const [faults, meanSquare, , loss] = row;
    expect([faults, Math.abs(meanSquare - 1) < 0.3, loss < 1e-3]).toEqual([0, true, true]);
    expect(row[testColumn(plan.fits[0], 0)]).toBeGreaterThan(1e-4);
  },
);
