import { correlationTitle, dccParameterNames } from '../../correlation/spec';
import { modelTitle } from '../../models/describe';
import { ESTIMATORS, isWhittle } from '../../models/estimators';
import { assetName, type Process } from '../../models/process';
import type { StudyPreset, StudyResult } from '../../results/study';
import { GENERATORS } from '../../study/generators';
import { gridNames, gridText, valuesText } from '../../study/grid';
import { MEASURES, measuresOf } from '../../study/measures';
import type { StudyPlan } from '../../study/plan';
import type { Exclusions, StudyFit } from '../../study/schema';
import { roughTime } from '../../study/time-left';
import { ERROR_LABELS } from '../fit/tables';
import { proseColumn, textCell, textColumn, type TableDescription } from '../tables/table';
import { counted, formatCount, MISSING } from '../text/format';

const assignments = (values: Partial<Record<string, number>>): string[] =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : valuesText({ [name]: value })));

/** Such as "EGARCH(1,1), normal" or "2 assets". */
export function truthTitle({ assets }: Process): string {
  return assets.length > 1 ? counted(assets.length, 'asset') : modelTitle({ ...assets[0].model, fixed: {} });
}

export function exclusionsSentence({ explosive, nonInvertible, atBound, outliers }: Exclusions): string {
  const where = outliers?.of ?? 'any parameter or correlation';
  return [
    'failed fits',
    explosive && 'explosive estimates',
    nonInvertible && 'non-invertible filters',
    atBound && 'estimates on a bound',
    outliers && `outliers beyond ${outliers.beyond} robust SDs of the median in ${where}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function correlationSentence({ correlation, dcc, shocks }: Process): string {
  const stated =
    typeof correlation === 'number'
      ? correlation
      : correlation.map((row) => row.map((rho) => +rho.toPrecision(6)).join(' ')).join(' / ');
  return `${stated}, ${dcc ? `DCC with ${assignments(dcc).join(', ')}` : 'constant'}; ${shocks} shocks`;
}

function fitSentence(fit: StudyFit): string {
  const { estimator, stable, search = 'quick', model, standardErrors, region, bootstrap } = fit;
  const likelihoodErrors =
    standardErrors === 'none'
      ? 'no standard errors'
      : `errors: ${ERROR_LABELS[estimator === 'regularised' ? 'posterior' : standardErrors]}`;
  const whittleErrors = bootstrap ? `errors from ${bootstrap} bootstrap samples` : 'no standard errors';
  const method =
    estimator === 'oracle'
      ? ['the filter at the true parameters']
      : [
          `${model ? modelTitle(model) : 'the true model'} by ${estimator === 'regularised' ? 'regularised likelihood' : ESTIMATORS[estimator].label}${stable === 'auto' ? ', stabilised' : ''}`,
          ...(!isWhittle(estimator)
            ? [likelihoodErrors, ...(estimator === 'mle' && search !== 'auto' ? [`${search} search`] : [])]
            : [region === 'stationary' ? 'stationary search' : `${region} box`, whittleErrors]),
        ];
  return [
    ...method,
    ...assignments(model?.fixed ?? {}),
    ...Object.entries(fit.bounds).map(([name, { lower, upper }]) =>
      [lower, name, upper].filter((part) => part !== undefined).join(' ≤ '),
    ),
    ...(dccParameterNames(fit).length > 0 ? [`then ${correlationTitle(fit)}`] : []),
    ...assignments(fit.trueValues).map((each) => `taken as true: ${each}`),
  ].join('; ');
}

/** All that it takes to repeat the study. */
export function designTable({ study, fits }: StudyPlan): TableDescription {
  const { truth, sizes, sampling, generators, nullValues } = study;
  const isJoint = truth.assets.length > 1;
  const samples =
    sizes.length === 1 ? '' : sampling === 'prefixes' ? ', each the beginning of one path' : ', drawn independently';
  const rejection = truth.gedSampler === 'rejection' ? '; GED by rejection' : '';
  const varied = gridNames(study);
  const held = (values: Record<string, number>, asset: number): string[] =>
    assignments(values).filter(
      (text) => ![text, `asset${asset + 1}.${text}`].some((each) => varied.includes(each.split(' ')[0])),
    );
  const measures = measuresOf(study).map((name) => MEASURES[name]);
  const rows = [
    ...truth.assets.map(({ model, parameters, startVariance }, asset) => [
      isJoint ? `Truth: ${assetName(truth, asset)}` : 'Truth',
      `${modelTitle({ ...model, fixed: {} })}: ${held({ ...model.fixed, ...parameters, ...(startVariance && { startVariance }) }, asset).join(', ')}`,
    ]),
    ...(isJoint ? [['Correlation', correlationSentence(truth)]] : []),
    ...(varied.length > 0 ? [['Grid of true values', `${gridText(study)}; on the same random numbers`]] : []),
    ['Sample sizes', `${sizes.map(formatCount).join('; ')}${samples}, after a burn-in of ${formatCount(study.burnIn)}`],
    ['Replications', formatCount(study.replications)],
    ['Random numbers', `${generators.map((name) => GENERATORS[name]).join(', ')}; seed ${study.seed}${rejection}`],
    ...study.fits.map((fit, index) => [`Fit: ${fits[index].label}`, fitSentence(fit)]),
    ...(measures.length > 0 ? [['Also measured', measures.join('; ')]] : []),
    ['Null values', assignments(nullValues).join(', ') || 'the true values'],
    ['Left out', exclusionsSentence(study.exclusions)],
  ];
  return {
    title: 'Design',
    columns: [textColumn(''), proseColumn('')],
    rows: rows.map((row) => row.map((text) => textCell(text))),
    notes: [],
  };
}

export function progressSentence({ status, study, completed, cells }: StudyResult): string {
  const all = counted(study.replications, 'replication');
  if (status === 'converged') return `${all} of simulated returns.`;
  if (status === 'not-converged') return `Not one of its ${all} could be used.`;
  const next = cells.length > 0 ? 'the figures are of those alone' : 'resume it for its results';
  return `Unfinished: ${formatCount(completed)} of ${all} are saved; ${next}.`;
}

export function presetsTable(presets: StudyPreset[]): TableDescription {
  return {
    title: 'Presets',
    columns: [textColumn('Name'), textColumn('Takes about'), proseColumn('Study')],
    rows: presets.map(({ name, study, seconds }) => [
      textCell(name),
      textCell(seconds === null ? MISSING : roughTime(seconds)),
      textCell(`${study.title}. ${study.description}`),
    ]),
    notes: ["The times are those of the benchmark's processor, shared among this machine's cores."],
  };
}
