import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { studySchema } from '@shared/study/schema';
import { draftOfStudy, readStudyDraft } from '../../src/renderer/screens/studies/study-draft';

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
