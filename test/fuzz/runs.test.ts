import { beforeAll, expect } from 'vitest';
import { seal, unseal } from '@main/api/runs/sealed-files';
import { DISTRIBUTION_NAMES } from '@shared/models/distributions';
import { FAMILY_NAMES } from '@shared/models/families';
import type { Outcome } from '@shared/records';
import { STUDY_ESTIMATORS, type StudyInput } from '@shared/study/schema';
import { studyOutline } from '@shared/views/outlines/study';
import { testClient } from '../main/api/client';
import { ARCH, EGARCH, smallStudy } from '../main/engine/study/support';
import { scratchFolders } from '../main/fixtures';
import { RUNS, withFixtureStore } from '../main/store/fixture';
import { campaign, expectPlainWords } from './campaign';
import { mutatedBytes, mutatedDocument } from './mutations';

const { api, ask } = testClient(withFixtureStore(scratchFolders()()));

/** The value, or null after a refusal that the user can act on. */
function valueOf<Value>(outcome: Outcome<Value>): Value | null {
  if (outcome.ok) return outcome.value;
  expect(outcome.failure.kind, outcome.failure.message).toMatch(/refused|invalid/);
  return null;
}

const SHORT = { sizes: [40, 60], replications: 2, burnIn: 10 };
const STUDIES: StudyInput[] = [
  smallStudy({
    ...SHORT,
    grid: { arch1: [0.2, 0.5] },
    fits: [{ bounds: { arch1: { upper: 1 } } }, { model: { family: 'constant', fixed: { mean: 0 } } }],
    measures: ['persistence', 'wald', 'likelihood-ratio', 'residual-tests', 'selection', 'forecast-loss'],
    nullValues: { arch1: 0.2 },
    exclusions: { outliers: { beyond: 3, of: 'omega' } },
    focus: ['arch1', 'halfLife'],
  }),
  smallStudy({
    ...SHORT,
    truth: { assets: [{ ...EGARCH, startVariance: 1 }, ARCH], correlation: 0.5, dcc: { a: 0.05, b: 0.9 } },
    fits: [{ estimator: 'oracle', correlation: 'dcc', trueValues: { rho12: 0.4 } }],
    measures: ['residual-tests', 'forecast-loss'],
    level: 0.1,
  }),
];
const WORDS = [
  ...FAMILY_NAMES,
  ...DISTRIBUTION_NAMES,
  ...STUDY_ESTIMATORS,
  'omega',
  'garch1',
  'persistence',
  'm11',
  'rho12',
  'dcc.a',
  'toString',
];

campaign('study files', 20, async (dice) => {
  const file = mutatedDocument(dice.pick(STUDIES), dice, WORDS);
  const plan = valueOf(await api.call('checkStudy', file));
  if (!plan) return 'refused';
  // A sound study may take as long as it likes.
  const { sizes, burnIn, replications } = plan.study;
  const { id } = await ask('createStudy', {
    ...plan.study,
    replications: Math.min(replications, 2),
    sizes: sizes.filter((size) => size < 500).concat(sizes[0] < 500 ? [] : [499]),
    burnIn: Math.min(burnIn, 100),
  });
  const run = await ask('runStudy', { id });
  expect(
    run.result.cells.filter(({ excluded }) => excluded.crashed),
    'crashed',
  ).toEqual([]);
  const { blocks, ...rest } = studyOutline(run);
  const shown = blocks.map((block) => (block.type === 'charts' ? block.charts() : block));
  expectPlainWords(
    JSON.stringify([rest, shown], (_, value) => (typeof value === 'number' ? String(value) : value)),
    JSON.stringify(file),
  );
  await ask('deleteRun', { id });
  return 'read';
});

const contents: Record<'run' | 'part', object[]> = { run: [], part: [] };

beforeAll(async () => {
  const { id } = await ask('runStudy', { id: (await ask('createStudy', STUDIES[0])).id });
  for (const each of [...Object.values(RUNS), id])
    contents.run.push(unseal('run', Buffer.from((await ask('exportRun', { id: each })).base64, 'base64')) as object);
  contents.part.push(
    unseal('part', await ask('runStudyShard', { ...STUDIES[0], shard: { index: 1, count: 1 } })) as object,
  );
});

campaign('run files', 20, async (dice) => {
  const kind = dice.chance(0.2) ? 'part' : 'run';
  // Sealed again, as otherwise the checksum would catch everything.
  const sealed = seal(kind, mutatedDocument(dice.pick(contents[kind]), dice, WORDS));
  const file = { name: 'run.vollab', bytes: dice.chance(0.05) ? mutatedBytes(sealed, dice) : sealed };
  const run = valueOf(
    await (kind === 'run' ? api.call('importRun', { file }) : api.call('mergeStudy', { files: [file] })),
  );
  if (!run) return 'refused';
  const { id } = run;
  // What was let in must work as any stored run does.
  await ask('listRuns', {});
  valueOf(await api.call('report', { id, format: dice.pick(['csv', 'tex', 'xlsx'] as const) }));
  if (run.kind === 'study') valueOf(await api.call('viewStudy', { id, focus: [] }));
  await ask('deleteRun', { id });
  return 'read';
});
