import type { FamilyName } from '@shared/models/families';
import { aparch } from './families/aparch';
import { component } from './families/component';
import { egarch } from './families/egarch';
import { ewma } from './families/ewma';
import { figarch } from './families/figarch';
import { garch, gjr, igarch } from './families/garch';
import { har } from './families/har';
import { fiegarch, nelson } from './families/nelson';
import { ngarch } from './families/ngarch';
import { realised } from './families/realised';
import { scoreEgarch } from './families/score-egarch';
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
  ngarch,
  ewma,
  component,
  figarch,
  fiegarch,
  'score-egarch': scoreEgarch,
  realised,
  har,
};
