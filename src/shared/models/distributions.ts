export interface DistributionEntry {
  label: string;
  purpose: string;
  parameters: string[];
}

const entries = {
  normal: {
    label: 'normal',
    purpose: 'With robust errors this is quasi-maximum likelihood: valid even when the shocks are not normal.',
    parameters: [],
  },
  t: { label: "Student's t", purpose: 'Heavy tails; shape is the degrees of freedom.', parameters: ['shape'] },
  ged: { label: 'GED', purpose: 'Tails heavier than normal when shape is below 2.', parameters: ['shape'] },
  'skew-t': {
    label: "skewed Student's t",
    purpose: 'Heavy tails, the left one longer when skew is below 1.',
    parameters: ['shape', 'skew'],
  },
  'skew-ged': {
    label: 'skewed GED',
    purpose: 'GED with a longer left tail when skew is below 1.',
    parameters: ['shape', 'skew'],
  },
  jsu: {
    label: 'Johnson SU',
    purpose: 'Heavy tails with every moment finite; the left one is longer when skew is below 0.',
    parameters: ['shape', 'skew'],
  },
  nig: {
    label: 'NIG',
    purpose:
      'Normal inverse Gaussian: exponential tails, so EGARCH keeps its forecasts; the left is longer when skew is below 0.',
    parameters: ['shape', 'skew'],
  },
} satisfies Record<string, DistributionEntry>;

export type DistributionName = keyof typeof entries;
export const DISTRIBUTIONS: Record<DistributionName, DistributionEntry> = entries;
export const DISTRIBUTION_NAMES = Object.keys(entries) as DistributionName[];
