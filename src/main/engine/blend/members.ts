// Two fitted models and two moving averages. They err in different ways, which is why their mean beats each of them.
import type { ModelInput } from '@shared/models/spec';
import { TYPICAL_ON_RANGE, type TypicalValues } from '../estimation/typical-values';

export interface MemberRecipe {
  name: string;
  title: string;
  weight: number;
  model: ModelInput;
  typical?: TypicalValues;
}

const RANGE = [{ column: 'range', lag: 1 }];
const [SLOW_DECAY, QUICK_DECAY] = [0.97, 0.7];

const egarch = {
  name: 'egarch',
  title: "EGARCH, Student's t, regularised",
  model: { family: 'egarch', distribution: 't' },
} as const;

function movingAverage(name: string, decay: number, onRange: boolean): Omit<MemberRecipe, 'weight'> {
  const news = Number((1 - decay).toFixed(10));
  const fixed = { omega: 0, garch1: decay, ...(onRange ? { arch1: 0, varianceX1: news } : { arch1: news }) };
  const model = { family: 'garch', varianceRegressors: onRange ? RANGE : [], fixed } as const;
  return { name, title: `EWMA (${decay})${onRange ? ' of the range' : ''}`, model };
}

export const ON_CLOSES: MemberRecipe[] = [
  { ...egarch, weight: 0.4 },
  { name: 'gjr', title: 'GJR, normal, regularised', weight: 0.35, model: { family: 'gjr' } },
  { ...movingAverage('slow', SLOW_DECAY, false), weight: 0.15 },
  { ...movingAverage('quick', QUICK_DECAY, false), weight: 0.1 },
];

export const ON_RANGES: MemberRecipe[] = [
  { ...egarch, weight: 0.25 },
  {
    name: 'gjr',
    title: 'GJR on the range, normal, regularised',
    weight: 0.5,
    model: { family: 'gjr', varianceRegressors: RANGE, fixed: { arch1: 0 } },
    typical: TYPICAL_ON_RANGE,
  },
  { ...movingAverage('slow', SLOW_DECAY, false), weight: 0.1 },
  { ...movingAverage('quick', QUICK_DECAY, true), weight: 0.15 },
];
