import { lagTerms, numbered, type FamilyEntry, type Orders } from './family-entry';
import { FIRST_ORDER_FAMILIES } from './first-order-families';

export { lagTerms, numbered, type Orders };

function symmetricParameters({ arch, garch }: Orders): string[] {
  return ['omega', ...numbered('arch', arch), ...numbered('garch', garch)];
}

function asymmetricParameters({ arch, garch }: Orders): string[] {
  return ['omega', ...numbered('arch', arch), ...numbered('leverage', arch), ...numbered('garch', garch)];
}

function squaredEquation({ arch, garch }: Orders, asymmetric: string[] = []): ReturnType<FamilyEntry['equation']> {
  const shocks = lagTerms(arch, (i, at) => `arch${i} e^{2}${at}`);
  const variances = lagTerms(garch, (j, at) => `garch${j} σ^{2}${at}`);
  return { left: 'σ^{2}_{t}', terms: ['omega', ...shocks, ...asymmetric, ...variances] };
}

const nelson: FamilyEntry = {
  label: 'Nelson',
  group: 'Falls and rises differ',
  inLogs: true,
  canCollapse: true,
  purpose: "EGARCH in Nelson's original form: log variance is an ARMA process in one news term.",
  leastOrders: { garch: 0, shockMa: 0 },
  defaultDistribution: 'ged',
  parameters: ({ garch, shockMa }) => [
    'level',
    'leverage',
    'magnitude',
    ...numbered('garch', garch),
    ...numbered('shockMa', shockMa),
  ],
  equation: ({ garch, shockMa }) => ({
    left: 'ln σ^{2}_{t}',
    terms: [
      'level',
      ...lagTerms(garch, (j, at) => `garch${j} (ln σ^{2}${at} − level)`),
      'g_{t−1}',
      ...lagTerms(shockMa, (k) => `shockMa${k} g_{t−${k + 1}}`),
    ],
    where: 'g_{t} = leverage z_{t} + magnitude (|z_{t}| − E|z|)',
  }),
};

const entries = {
  arch: {
    label: 'ARCH',
    group: 'Falls and rises alike',
    purpose: 'Variance depends on the last few squared shocks alone.',
    leastOrders: { arch: 1 },
    parameters: symmetricParameters,
    equation: squaredEquation,
  },
  garch: {
    label: 'GARCH',
    group: 'Falls and rises alike',
    purpose: 'The standard model: rises and falls raise volatility alike.',
    leastOrders: { arch: 1, garch: 0 },
    parameters: symmetricParameters,
    equation: squaredEquation,
  },
  igarch: {
    label: 'IGARCH',
    group: 'Falls and rises alike',
    purpose: 'GARCH in which a shock to variance never dies out, as in RiskMetrics.',
    neverStationary: 'has a unit root by design. Use GARCH',
    leastOrders: { arch: 1, garch: 1 },
    parameters: symmetricParameters,
    equation: (orders) => ({ ...squaredEquation(orders), where: 'the arch and garch terms sum to 1' }),
  },
  gjr: {
    label: 'GJR',
    group: 'Falls and rises differ',
    purpose: 'GARCH in which falls can raise volatility more than rises.',
    leastOrders: { arch: 1, garch: 0 },
    parameters: asymmetricParameters,
    equation: (orders) =>
      squaredEquation(
        orders,
        lagTerms(orders.arch, (i, at) => `leverage${i} e^{2}${at} [e${at} < 0]`),
      ),
  },
  aparch: {
    label: 'APARCH',
    group: 'Falls and rises differ',
    purpose: 'Asymmetric, and estimates which power of volatility follows the recursion.',
    leastOrders: { arch: 1, garch: 0 },
    parameters: (orders) => [...asymmetricParameters(orders), 'power'],
    equation: ({ arch, garch }) => ({
      left: 'σ^{power}_{t}',
      terms: [
        'omega',
        ...lagTerms(arch, (i, at) => `arch${i} (|e${at}| − leverage${i} e${at})^{power}`),
        ...lagTerms(garch, (j, at) => `garch${j} σ^{power}${at}`),
      ],
    }),
  },
  egarch: {
    label: 'EGARCH',
    group: 'Falls and rises differ',
    inLogs: true,
    canCollapse: true,
    purpose: 'Models log variance, so it needs no sign constraints, and lets falls and rises differ.',
    leastOrders: { arch: 1, garch: 0 },
    parameters: asymmetricParameters,
    equation: ({ arch, garch }) => ({
      left: 'ln σ^{2}_{t}',
      terms: [
        'omega',
        ...lagTerms(arch, (i, at) => `arch${i} (|z${at}| − E|z|)`),
        ...lagTerms(arch, (i, at) => `leverage${i} z${at}`),
        ...lagTerms(garch, (j, at) => `garch${j} ln σ^{2}${at}`),
      ],
    }),
  },
  nelson,
  fiegarch: {
    ...nelson,
    label: 'FIEGARCH',
    group: 'Long memory',
    purpose: 'EGARCH whose shocks fade over months, not weeks. It needs some thousands of returns.',
    neverStationary: 'is stationary while memory is below 0.5. Fix memory there',
    parameters: (orders) => [...nelson.parameters(orders), 'memory'],
    equation: (orders) => ({
      ...nelson.equation(orders),
      where: 'g_{t} = (1 − L)^{−memory} (leverage z_{t} + magnitude (|z_{t}| − E|z|))',
    }),
  },
  ...FIRST_ORDER_FAMILIES,
  constant: {
    label: 'Constant',
    group: 'Baselines',
    purpose: 'No changing volatility: a baseline, such as plain ARMA, to hold the other models against.',
    leastOrders: {},
    parameters: symmetricParameters,
    equation: squaredEquation,
  },
} satisfies Record<string, FamilyEntry>;

export type FamilyName = keyof typeof entries;
export const FAMILIES: Record<FamilyName, FamilyEntry> = entries;
export const FAMILY_NAMES = Object.keys(entries) as FamilyName[];

/** Realised GARCH's likelihood is joint with its measure, and HAR's is of the measure alone: neither compares with others. */
export const takesMeasure = (family: FamilyName): boolean => FAMILIES[family].group === 'With realised variance';
