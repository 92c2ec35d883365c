import { fitTitle } from '../../models/describe';
import type { FitRun } from '../../records';
import type { Criteria, ParameterEstimate } from '../../results/fit';
import type { Verdict } from '../outlines/outline';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { formatCount, formatDate, formatFixed, formatNearOne, formatNumber, MISSING } from '../text/format';
import { annualisationNote, annualisedCell, periodsName } from '../text/units';
import { warningNames } from '../text/warnings';
import { criterionVerdict } from './selection-table';
import { CRITERION_LABELS, CRITERION_NAMES, formatEstimate, roleRemark, statusCell } from './tables';

/** Such as "#12 EGARCH(1,1), normal": two runs may share a name. */
export function runLabel({ id, name }: { id: number; name: string }): string {
  return `#${id} ${name}`;
}

/** Whether the fits explain the very same returns; only then can their likelihoods be compared. */
export function onSameObservations(runs: FitRun[]): boolean {
  const [first, ...others] = runs.map(({ data, result }) => data.series[0].returns.slice(-result.n));
  return others.every((returns) => returns.length === first.length && returns.every((r, t) => r === first[t]));
}

export const DIFFERENT_OBSERVATIONS_NOTE =
  'These runs are not on the same observations, so their log-likelihoods and criteria cannot be compared.';

export const DIFFERENT_ESTIMATORS_NOTE =
  "Some of these runs are regularised by choice, so their criteria are not at the likelihood's peak, and cannot be compared with the others'.";

const DIFFERENT_LIKELIHOODS_NOTE =
  "Realised GARCH's likelihood is joint with its measure, and HAR's is a regression's, so these criteria cannot be compared. Rank the forecasts instead.";

/** Why the runs' criteria can't be compared; null if they can. A stabilised fit's are those of its highest peak. */
export function comparisonDoubt(runs: FitRun[]): string | null {
  if (!onSameObservations(runs)) return DIFFERENT_OBSERVATIONS_NOTE;
  const likelihoods = new Set(runs.map(({ result: { model } }) => model.measure && `${model.family} ${model.measure}`));
  if (likelihoods.size > 1 || runs.some(({ result }) => result.model.family === 'har'))
    return DIFFERENT_LIKELIHOODS_NOTE;
  const kinds = new Set(runs.map(({ result }) => result.regularisation?.reason === null));
  return kinds.size > 1 ? DIFFERENT_ESTIMATORS_NOTE : null;
}

/** Which of two or more fits is the better, by BIC; none where they can't be compared. */
export function comparisonVerdict(runs: FitRun[]): Verdict | undefined {
  const bic = ({ result }: FitRun): number => result.criteria.bic;
  const [best, second] = runs.filter(({ status }) => status === 'converged').sort((a, b) => bic(a) - bic(b));
  if (!second || comparisonDoubt(runs) || runs.some(({ result }) => result.whittle)) return undefined;
  return criterionVerdict('bic', runLabel(best), runLabel(second), bic(second) - bic(best));
}

/** One note where the runs agree; otherwise each names its runs. */
export function annualisationNotes(runs: FitRun[]): string[] {
  const groups = [...Map.groupBy(runs, ({ data }) => annualisationNote(data))];
  if (groups.length === 1) return [groups[0][0]];
  return groups.map(([note, group]) => `${group.map(({ id }) => `#${id}`).join(', ')}: ${note}`);
}

/** `meanX1` is another coefficient in each run whose first regressor differs, so the regressor is part of its name. */
function namedParameters({ result }: FitRun): Map<string, ParameterEstimate> {
  return new Map(
    Object.entries(result.parameters).map(([name, parameter]) => [
      parameter.regressor ? `${name} (${parameter.regressor})` : name,
      parameter,
    ]),
  );
}

function parameterCell(parameter: ParameterEstimate | undefined): Cell {
  if (!parameter) return textCell('');
  const aside = parameter.se === null ? roleRemark(parameter) : formatNumber(parameter.se, 3);
  return { ...numberCell(parameter.estimate, formatEstimate), aside: `(${aside || MISSING})` };
}

function criterionCells(runs: FitRun[], name: keyof Criteria, comparable: boolean): Cell[] {
  const converged = runs.filter(({ status }) => status === 'converged');
  const least = Math.min(...converged.map(({ result }) => result.criteria[name]));
  return runs.map((run) => {
    const value = run.result.criteria[name];
    const wins = converged.length > 1 && converged.includes(run) && value === least;
    return numberCell(value, formatFixed, comparable ? (wins ? 'best' : undefined) : 'muted');
  });
}

/** One or more fits, a column each. */
export function comparisonTable(runs: FitRun[]): TableDescription {
  const doubt = comparisonDoubt(runs);
  const comparable = doubt === null;
  const hasPriors = runs.some(({ result }) => result.regularisation);
  const parameters = runs.map(namedParameters);
  const names = new Set(parameters.flatMap((named) => [...named.keys()]));
  const row = (label: string, cell: (result: FitRun['result']) => Cell): Cell[] => [
    textCell(label),
    ...runs.map(({ result }) => cell(result)),
  ];
  return {
    title: 'Side by side',
    columns: [textColumn('Run'), ...runs.map((run) => numberColumn(runLabel(run)))],
    rows: [
      row('Model', (fit) => textCell(fitTitle(fit))),
      row('Series', ({ data }) => textCell(data.series)),
      row('From', ({ data }) => textCell(formatDate(data.from ?? MISSING))),
      row('To', ({ data }) => textCell(formatDate(data.to ?? MISSING))),
      row('Observations', ({ n }) => numberCell(n, formatCount)),
      row('Status', ({ status }) => statusCell(status)),
      row('Warnings', ({ warnings }) =>
        warnings.length ? textCell(warningNames(warnings), 'concern') : textCell('none'),
      ),
      row('Diagnostics failed', ({ diagnostics }) => {
        const failed = diagnostics.filter(({ verdict }) => verdict === 'concern');
        return textCell(`${failed.length} of ${diagnostics.length}`);
      }),
      ...(runs.some(({ result }) => result.outlook)
        ? [row('Next volatility', ({ outlook, data }) => annualisedCell(outlook?.next ?? null, data))]
        : []),
      row('Log-likelihood', (fit) => numberCell(fit.logLikelihood, formatFixed, comparable ? undefined : 'muted')),
      ...(hasPriors
        ? [
            row('At the highest peak', (fit) =>
              numberCell(fit.whittle ? null : (fit.regularisation?.plain ?? fit).logLikelihood, formatFixed),
            ),
          ]
        : []),
      ...CRITERION_NAMES.map((name) => [textCell(CRITERION_LABELS[name]), ...criterionCells(runs, name, comparable)]),
      row('Persistence', ({ persistence }) => numberCell(persistence, formatNearOne)),
      row('Half-life', ({ halfLife, data }) =>
        numberCell(halfLife, (periods) => `${formatNumber(periods, 3)} ${periodsName(data.frequency)}`),
      ),
      row('Long-run volatility', ({ longRunVolatility, data }) => annualisedCell(longRunVolatility, data)),
      ...[...names].map((name) => [textCell(name), ...parameters.map((named) => parameterCell(named.get(name)))]),
    ],
    notes: [
      ...(doubt ? [doubt] : []),
      ...(runs.some(({ result }) => result.regularisation?.reason)
        ? ["A stabilised run's criteria are those of its highest peak."]
        : []),
      'Standard errors are in brackets. A parameter of one family does not mean the same as its namesake in another.',
      ...annualisationNotes(runs),
    ],
  };
}
