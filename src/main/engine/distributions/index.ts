import type { DistributionName } from '@shared/models/distributions';
import type { Distribution } from './distribution';
import { ged } from './ged';
import { johnson } from './johnson';
import { nig } from './nig';
import { normal } from './normal';
import { skewed } from './skewed';
import { student } from './student';

export const SHOCK_DISTRIBUTIONS: Record<DistributionName, Distribution> = {
  normal,
  t: student,
  ged,
  'skew-t': skewed(student),
  'skew-ged': skewed(ged),
  jsu: johnson,
  nig,
};

/** The distribution that each one contains. */
export const SIMPLER_DISTRIBUTION: Partial<Record<DistributionName, DistributionName>> = {
  t: 'normal',
  ged: 'normal',
  'skew-t': 't',
  'skew-ged': 'ged',
  jsu: 'normal',
  nig: 'normal',
};
