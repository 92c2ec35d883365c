import { ESTIMATORS } from '../../models/estimators';
import type { FamilyName } from '../../models/families';
import type { Criteria, Estimation, FitResult, ParameterEstimate, Roots } from '../../results/fit';
import type { RunStatus } from '../../results/run';
import {
  figuresTable,
  numberCell,
  numberColumn,
  proseColumn,
  textCell,
  textColumn,
  type Cell,
  type TableDescription,
} from '../tables/table';
import { formatCount, formatFixed, formatNearOne, formatNumber, formatPValue } from '../text/format';
import { annualisationNote, annualisedCell, periodsName } from '../text/units';
import { describeParameter } from './parameters';

export const ERROR_LABELS: Record<Estimation['standardErrors'], string> = {
  robust: 'robust (Bollerslev-Wooldridge)',
  hessian: 'inverse Hessian',
  opg: 'outer product of scores',
  bootstrap: 'parametric bootstrap',
  'newey-west': "Newey and West's",
  posterior: "the posterior's, from the penalised Hessian",
};

export const CRITERION_LABELS: Record<keyof Criteria, string> = { aic: 'AIC', bic: 'BIC', hq: 'HQ' };
export const CRITERION_NAMES = Object.keys(CRITERION_LABELS) as (keyof Criteria)[];

export const POLYNOMIAL_LABELS: Record<Roots['polynomial'], string> = {
  ar: 'Mean AR',
  ma: 'Mean MA',
  'variance-ar': 'Variance AR',
  'variance-ma': 'Variance MA',
};

export const NOT_CONVERGED_NOTE = 'The fit did not converge: these figures are not estimates, and must not be used.';

export function statusCell(status: RunStatus): Cell {
  return textCell(status.replace('-', ' '), status === 'converged' ? undefined : 'concern');
}

export const formatEstimate = (value: number): string => formatNearOne(value, 5);

/** What sets a parameter apart from a freely estimated one; empty if nothing does. */
export function roleRemark({ role }: ParameterEstimate): string {
  return role === 'estimated' ? '' : role.replace('-', ' ');
}

function estimateRow(name: string, parameter: ParameterEstimate): Cell[] {
  const { role, estimate, se, z, pValue, lower, upper, regressor } = parameter;
  const aside = [regressor, roleRemark(parameter)].filter(Boolean).join('; ');
  const { symbol, meaning = '' } = describeParameter(name) ?? {};
  return [
    {
      ...textCell(name, role === 'at-bound' ? 'concern' : undefined),
      ...(symbol && { symbol }),
      ...(aside ? { aside: `(${aside})` } : {}),
    },
    numberCell(estimate, formatEstimate),
    numberCell(se, formatNumber),
    numberCell(z, formatFixed),
    numberCell(pValue, formatPValue),
    numberCell(lower, formatNearOne),
    numberCell(upper, formatNearOne),
    textCell(meaning, 'muted'),
  ];
}

function convergenceNotes({ status }: Estimation): string[] {
  return status === 'converged' ? [] : [NOT_CONVERGED_NOTE];
}

/** Nothing for maximum likelihood, which the reader assumes. */
export function estimatorNotes({ estimator, whittle, regularisation }: Estimation): string[] {
  if (regularisation) return ['Regularised: these maximise the likelihood times weak priors at typical values.'];
  if (!whittle) return [];
  const region = whittle.region === 'stationary' ? '' : `, in the ${whittle.region} box`;
  return [`Estimated by the ${ESTIMATORS[estimator].label} method${region}.`];
}

function errorsLabel({ standardErrors, whittle }: Estimation): string {
  if (!whittle) return ERROR_LABELS[standardErrors];
  const { used, seed } = whittle.bootstrap;
  return used ? `${ERROR_LABELS[standardErrors]} (${used} samples, seed ${seed})` : 'none';
}

export function parametersTable(
  title: string,
  parameters: Estimation['parameters'],
  notes: string[],
): TableDescription {
  return {
    title,
    columns: [
      textColumn('Parameter'),
      ...['Estimate', 'Std. error', 'z', 'p-value', '95% from', '95% to'].map(numberColumn),
      proseColumn('What it is'),
    ],
    rows: Object.entries(parameters).map(([name, parameter]) => estimateRow(name, parameter)),
    notes,
  };
}

export function estimatesTable(fit: Omit<FitResult, 'id' | 'kind'>): TableDescription {
  const otherNulls = Object.entries(fit.parameters)
    .filter(([, { nullValue, pValue }]) => nullValue && pValue !== null)
    .map(([name, { nullValue }]) => `${name} against ${nullValue}`);
  const exceptions = otherNulls.length ? `, but ${otherNulls.join(' and ')}` : '';
  const unit = fit.data.unit === 'fraction' ? 'log returns as fractions (0.01 is 1%)' : 'the returns as given';
  return parametersTable('Estimates', fit.parameters, [
    ...convergenceNotes(fit),
    ...estimatorNotes(fit),
    `Standard errors: ${errorsLabel(fit)}. z and p test against 0${exceptions}.`,
    `Estimates are for ${unit}.`,
  ]);
}

function regularisedNotes({ regularisation }: Estimation): string[] {
  if (!regularisation) return [];
  return [
    regularisation.reason
      ? `The criteria are of the highest peak (log-likelihood ${formatFixed(regularisation.plain.logLikelihood)}), so that they compare with other fits'.`
      : 'The log-likelihood and criteria are at the regularised estimates, not at their own optimum.',
  ];
}

/** None for a fit without priors. */
export function priorEffectTables({ regularisation, parameters, logLikelihood }: Estimation): TableDescription[] {
  if (!regularisation) return [];
  const { values, status, logLikelihood: highest } = regularisation.plain;
  const rows = Object.entries(values)
    .filter(([name]) => parameters[name].role !== 'fixed')
    .map(([name, plain]) => {
      const { estimate, se } = parameters[name];
      return [
        textCell(name),
        numberCell(plain, formatEstimate),
        numberCell(estimate, formatEstimate),
        numberCell(se && (estimate - plain) / se, (moved) => formatFixed(moved, 1)),
      ];
    });
  const table = {
    title: 'How far the priors moved the estimates',
    columns: [
      textColumn('Parameter'),
      ...['At the highest peak', 'Regularised', 'Move, in std. errors'].map(numberColumn),
    ],
    rows,
    notes: [
      `The move costs ${formatFixed(highest - logLikelihood)} of log-likelihood.`,
      ...(status === 'converged' ? [] : ["The highest peak couldn't be verified."]),
    ],
  };
  return [table];
}

const LIKELIHOOD_NOTES: Partial<Record<FamilyName, string[]>> = {
  realised: ["The log-likelihood and criteria are joint, of the returns and the measure's logarithm."],
  har: [
    "HAR is fitted by least squares. The log-likelihood and criteria are that regression's, and compare with no other model's.",
  ],
};

export function fitSummaryTable(fit: FitResult): TableDescription {
  const criteria = CRITERION_NAMES.map((name): [string, Cell] => [
    CRITERION_LABELS[name],
    numberCell(fit.criteria[name], formatFixed),
  ]);
  return figuresTable(
    'Summary',
    [
      ['Observations', numberCell(fit.n, formatCount)],
      ['Parameters', numberCell(fit.parameterCount, formatCount), 'estimated'],
      ['Log-likelihood', numberCell(fit.logLikelihood, formatFixed)],
      ...(fit.returnsLogLikelihood === undefined
        ? []
        : [['Of the returns alone', numberCell(fit.returnsLogLikelihood, formatFixed)] as [string, Cell]]),
      ...criteria,
      ['Persistence', numberCell(fit.persistence, formatNearOne)],
      [
        'Half-life',
        numberCell(fit.halfLife, formatFixed),
        fit.halfLife === null ? '' : periodsName(fit.data.frequency),
      ],
      [
        'Long-run volatility',
        annualisedCell(fit.longRunVolatility, fit.data),
        fit.longRunVolatility === null ? '' : 'annualised',
      ],
    ],
    [
      ...convergenceNotes(fit),
      ...(fit.whittle ? ["The log-likelihood and criteria are at Whittle's estimates, not at their own optimum."] : []),
      ...(LIKELIHOOD_NOTES[fit.model.family] ?? []),
      ...regularisedNotes(fit),
      annualisationNote(fit.data),
      ...(fit.longRunVolatility === null ? [] : ['The long-run level assumes the fitted distribution.']),
    ],
  );
}

export function conditionsTable({ conditions }: Pick<Estimation, 'conditions'>): TableDescription {
  return {
    title: 'Conditions',
    columns: [textColumn('Condition'), textColumn('Verdict'), numberColumn('Value'), proseColumn('Rule')],
    rows: conditions.map(({ label, rule, value, holds }) => [
      textCell(label),
      holds ? textCell('holds', 'fine') : textCell('fails', 'concern'),
      numberCell(value, formatNearOne),
      textCell(rule),
    ]),
    notes: [],
  };
}

/** It has no rows for a model without lag polynomials. */
export function rootsTable({ roots }: Pick<Estimation, 'roots'>): TableDescription {
  return {
    title: 'Inverse roots',
    columns: [textColumn('Polynomial'), ...['Real', 'Imaginary', 'Modulus'].map(numberColumn)],
    rows: roots.flatMap((group) =>
      group.roots.map(({ real, imaginary, modulus }) => [
        textCell(POLYNOMIAL_LABELS[group.polynomial]),
        numberCell(real, formatNearOne),
        numberCell(imaginary, (part) => formatFixed(part, 4)),
        numberCell(modulus, formatNearOne, modulus < 1 ? undefined : 'concern'),
      ]),
    ),
    notes: ['An AR part is stationary, and an MA part invertible, when every modulus is below 1.'],
  };
}
