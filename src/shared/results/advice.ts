// What a fit's failed diagnostics advise, as changes that can be made for the user.
import { parameterNames } from '../models/describe';
import { DISTRIBUTIONS, type DistributionName } from '../models/distributions';
import { FAMILIES, type FamilyName } from '../models/families';
import { modelSchema, type ModelSpec } from '../models/spec';
import type { Estimation } from './fit';

/** The tests that speak of each part of a model. */
const TESTS = {
  shocks: ['jarque-bera', 'goodness-of-fit'],
  asymmetry: ['sign-bias-joint'],
  lags: ['ljung-box-squared', 'arch-lm', 'li-mak'],
  mean: ['ljung-box'],
  recent: ['nyblom'],
};
export type AdviceTopic = keyof typeof TESTS;
export const ADVICE_TOPICS = Object.keys(TESTS) as AdviceTopic[];

export interface Advice {
  about: AdviceTopic;
  /** Such as "Student's t shocks": it follows "Try". */
  label: string;
  model: ModelSpec;
  /** How many of the last returns to fit. */
  n: number;
}

/** Fewer returns than this earn a warning of their own. */
const SHORTEST_HALF = 500;

const WIDER: Partial<Record<DistributionName, DistributionName[]>> = {
  normal: ['t', 'ged'],
  t: ['skew-t'],
  ged: ['skew-ged'],
};

export const leverageOf = (model: ModelSpec): string | undefined =>
  parameterNames(model).find((name) => /^leverage1?$/i.test(name) || name === 'measureLeverage');

export function failedTopics({ diagnostics }: Pick<Estimation, 'diagnostics'>): AdviceTopic[] {
  const failed = diagnostics.filter(({ verdict }) => verdict === 'concern').map(({ test }) => test);
  return ADVICE_TOPICS.filter((topic) => TESTS[topic].some((test) => failed.includes(test)));
}

/** In order of preference, each with its label. */
function changesFor(topic: AdviceTopic, model: ModelSpec): [string, Partial<ModelSpec>][] {
  switch (topic) {
    case 'shocks':
      return (WIDER[model.distribution] ?? []).map((distribution) => [
        `${DISTRIBUTIONS[distribution].label} shocks`,
        { distribution },
      ]);
    case 'asymmetry': {
      const family: FamilyName = !leverageOf(model) || model.family === 'egarch' ? 'gjr' : 'egarch';
      // A parameter of one family doesn't mean the same in another.
      const orders = { arch: model.arch || 1, garch: model.garch || 1 };
      return [[FAMILIES[family].label, { family, ...orders, fixed: {} }]];
    }
    case 'lags':
      if (model.garch === 0 || model.family === 'ewma')
        return [['GARCH', { family: 'garch', arch: model.arch || 1, garch: 1, fixed: {} }]];
      return [
        ['another lag of the shocks', { arch: model.arch + 1 }],
        ['another lag of the shocks', { shockMa: model.shockMa + 1 }],
      ];
    case 'mean':
      return [[`AR(${model.ar + 1}) in the mean`, { ar: model.ar + 1 }]];
    case 'recent':
      return [];
  }
}

/** None for a fit that failed, or one by Whittle's method, which is first refined by likelihood. */
export function adviceFor(fit: Estimation): Advice[] {
  const { status, whittle, model, n } = fit;
  if (status !== 'converged' || whittle) return [];
  const own = JSON.stringify(modelSchema.safeParse(model, { jitless: true }).data);
  return failedTopics(fit).flatMap((about): Advice[] => {
    if (about === 'recent')
      return n >= 2 * SHORTEST_HALF ? [{ about, label: 'the later half', model, n: Math.ceil(n / 2) }] : [];
    const possible = changesFor(about, model).flatMap(([label, change]) => {
      const { data: changed } = modelSchema.safeParse({ ...model, ...change }, { jitless: true });
      return changed && JSON.stringify(changed) !== own ? { about, label, model: changed, n } : [];
    });
    return possible.slice(0, 1);
  });
}
