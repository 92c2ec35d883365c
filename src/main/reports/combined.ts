// One report of several runs: the analyst's notes and each run's answer, then the data, the fits and the rest.
import type { ImportedData } from '@shared/import';
import type { DataRun, FitRun, Run } from '@shared/records';
import { seriesCharts } from '@shared/views/data/charts';
import { comparisonDoubt, comparisonTable, comparisonVerdict, runLabel } from '@shared/views/fit/comparison-table';
import { volatilityOverlay } from '@shared/views/fit/volatility-chart';
import { runOutline } from '@shared/views/outlines';
import { dataSentence } from '@shared/views/outlines/data-sentence';
import { chartBlock, tableBlocks } from '@shared/views/outlines/outline';
import { counted, joined } from '@shared/views/text/format';
import { dataNotes, leadingEquations } from './additions';
import { openingBlocks, provenanceOf, withChartsJoined, type Listing, type Report, type ReportBlock } from './report';

/** The analyst's own words. */
export interface Covering {
  title?: string;
  notes?: string;
}

/** From the model to its use, and then to the test of it. */
const ORDER: Run['kind'][] = ['batch', 'selection', 'fit', 'correlation', 'ranking', 'forecast', 'backtest', 'study'];
/** As many as the charts have colours. */
const MOST_SIDE_BY_SIDE = 6;
const MOST_CHARTED_SERIES = 3;

const heading = (text: string): ReportBlock => ({ type: 'heading', text });
const sentences = (title: string, lines: string[]): ReportBlock[] =>
  lines.length > 0 ? [{ type: 'sentences', title, sentences: lines }] : [];

/** The first run on each set of returns. */
function distinctData(runs: Run[]): DataRun[] {
  const isSame = (a: ImportedData, b: ImportedData): boolean =>
    a.series.length === b.series.length &&
    a.series.every(({ name, returns }, i) => {
      const other = b.series[i];
      return (
        name === other.name &&
        returns.length === other.returns.length &&
        returns.every((r, t) => r === other.returns[t])
      );
    });
  const all = runs.filter((run): run is DataRun => run.data !== null);
  return all.filter((run) => all.find(({ data }) => isSame(data, run.data)) === run);
}

function dataBlocks(run: DataRun, _: number, all: DataRun[]): ReportBlock[] {
  const { data, result } = run;
  const charted = data.series.length <= MOST_CHARTED_SERIES ? data.series : [];
  return [
    ...sentences('', all.length > 1 ? [dataSentence(result.data, result.n)] : []),
    chartBlock(() => charted.flatMap((series) => seriesCharts(series, data, result.n))),
    ...dataNotes(run, []),
  ];
}

/** Their estimates and volatilities together stand in for each one's tables and charts. */
function sideBySide(fits: FitRun[]): ReportBlock[] {
  const doubt = comparisonDoubt(fits);
  const verdict = comparisonVerdict(fits) ?? (doubt === null ? null : { sentence: doubt, tone: 'concern' as const });
  return [
    heading('The fits side by side'),
    { type: 'answer', headlines: [], verdict },
    chartBlock(() => [volatilityOverlay(fits)]),
    ...tableBlocks(comparisonTable(fits)),
    ...fits.flatMap((fit) =>
      runOutline(fit).blocks.flatMap((block) =>
        block.type === 'equations' ? { ...block, title: `Model of ${runLabel(fit)}` } : [],
      ),
    ),
  ];
}

export function combinedReport(parts: { run: Run; listings: Listing[] }[], { title, notes = '' }: Covering): Report {
  const ordered = parts.toSorted((a, b) => ORDER.indexOf(a.run.kind) - ORDER.indexOf(b.run.kind));
  const runs = ordered.map(({ run }) => run);
  const outlines = new Map(runs.map((run) => [run, runOutline(run)]));
  const fits = runs.filter((run) => run.kind === 'fit');
  const compared = fits.length > 1 && fits.length <= MOST_SIDE_BY_SIDE ? fits : [];
  const data = distinctData(runs);
  const watched = [...outlines].flatMap(([run, { facts }]) =>
    run.kind === 'batch' ? `Run ${run.id}: ${facts.join(' ')}` : [],
  );
  const isMixed = data.length > 1 || runs.some((run) => !run.data);
  const nameOf = (run: Run): string => `${runLabel(run)}${isMixed && run.data ? `, on ${run.series}` : ''}`;

  // Whoever reads only the first page wants the risk, and then whether it has held.
  const urgency = ([{ kind }]: [Run, unknown]): number => Number(!['batch', 'forecast', 'backtest'].includes(kind));
  const answers = [...outlines]
    .sort((a, b) => urgency(a) - urgency(b))
    .flatMap(([run, outline]) => [heading(nameOf(run)), ...openingBlocks(run, outline)]);
  const evidence = [...outlines].flatMap(([run, outline]): ReportBlock[] => {
    if (run.kind === 'fit' && compared.includes(run)) return run === compared[0] ? sideBySide(compared) : [];
    return [
      heading(`In detail: ${nameOf(run)}`),
      ...sentences('', [...outline.facts, provenanceOf(run)]),
      ...leadingEquations(run, outline),
      ...withChartsJoined(outline.blocks),
    ];
  });

  const ids = runs.map(({ id }) => String(id));
  const failed = runs.filter(({ status }) => status !== 'converged').map(({ id }) => `run ${id}`);
  const alarm =
    failed.length > 0 ? `Not converged or not finished: ${joined(failed)}. Those figures must not be used.` : null;
  return {
    title: title ?? `Volatility and risk${isMixed ? '' : `: ${data[0].series}`}`,
    facts: [...data.map(({ result }) => dataSentence(result.data, result.n)), ...watched],
    provenance: `From ${counted(runs.length, 'run')} of Vollab ${joined([...new Set(runs.map(({ version }) => version))])}: ${joined(ids)}.`,
    label: `Vollab run${ids.length > 1 ? 's' : ''} ${ids.join(', ')}${alarm === null ? '' : ', SOME NOT USABLE'}`,
    alarm,
    warningCount: [...outlines.values()].reduce((sum, { warnings }) => sum + warnings.length, 0),
    blocks: [
      ...(alarm === null
        ? []
        : [{ type: 'answer' as const, headlines: [], verdict: { sentence: alarm, tone: 'danger' as const } }]),
      ...sentences(
        'Notes',
        notes
          .split(/\r\n?|\n/)
          .map((line) => line.trim())
          .filter(Boolean),
      ),
      ...answers,
      ...(data.length > 0 ? [heading('The data'), ...data.flatMap(dataBlocks)] : []),
      ...evidence,
    ],
    listings: ordered.flatMap(({ run, listings }) =>
      listings.map((listing) => ({ ...listing, purpose: `Run ${run.id}. ${listing.purpose}` })),
    ),
  };
}
