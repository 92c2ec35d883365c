import type { FamilyName } from '@shared/models/families';
import { aparch } from './families/aparch';
import { egarch } from './families/egarch';
import { garch, gjr, igarch } from './families/garch';
import { nelson } from './families/nelson';
import type { VarianceFamily } from './family';

export const VARIANCE_FAMILIES: Record<FamilyName, VarianceFamily> = {
  arch: garch,
  garch,
  igarch,
  gjr,
  aparch,
  egarch,
  nelson,
  constant: garch,
};
