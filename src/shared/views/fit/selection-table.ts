import { FAMILIES } from '../../models/families';
import type { Criteria } from '../../results/fit';
import type { Candidate, SelectionResult } from '../../results/selection';
import type { ChartDescription } from '../charts/chart';
import type { Verdict } from '../outlines/outline';
import {
  numberCell,
  numberColumn,
  proseColumn,
  textCell,
  textColumn,
  type Cell,
  type TableDescription,
} from '../tables/table';
import { counted, formatCount, formatFixed } from '../text/format';
import { warningNames } from '../text/warnings';
import { CRITERION_LABELS, CRITERION_NAMES } from './tables';

/** Only a converged fit can be ranked: the criteria of any other are not those of the model. */
function score({ status, criteria }: Candidate, criterion: keyof Criteria): number {
  return status === 'converged' && criteria ? criteria[criterion] : Infinity;
}

/** The candidates in the order of a criterion, with their ranks by it; those without a rank come last. */
export function rankedCandidates(candidates: Candidate[], criterion: keyof Criteria): Candidate[] {
  const ranked = candidates
    .filter((candidate) => Number.isFinite(score(candidate, criterion)))
    .sort((first, second) => score(first, criterion) - score(second, criterion));
  const unranked = candidates.filter((candidate) => !Number.isFinite(score(candidate, criterion)));
  return [
    ...ranked.map((candidate, index) => ({ ...candidate, rank: index + 1 })),
    ...unranked.map((candidate) => ({ ...candidate, rank: null })),
  ];
}

function remark({ status, reason, warnings }: Candidate): Cell {
  if (status === 'refused') return textCell(`Refused: ${reason ?? 'no reason given'}`, 'concern');
  const named = warningNames(status === 'converged' ? warnings : [{ code: status }, ...warnings]);
  return textCell(named, named ? 'concern' : undefined);
}

/** Its rows are in the order of `rankedCandidates`. */
export function candidatesTable(selection: SelectionResult, criterion = selection.criterion): TableDescription {
  const candidates = rankedCandidates(selection.candidates, criterion);
  const best = (name: keyof Criteria): number => Math.min(...candidates.map((candidate) => score(candidate, name)));
  const bests = { aic: best('aic'), bic: best('bic'), hq: best('hq') };
  const label = CRITERION_LABELS[criterion];
  return {
    title: `Candidates by ${label}`,
    columns: [
      numberColumn('Rank'),
      textColumn('Model'),
      ...['k', 'Log-lik.', ...Object.values(CRITERION_LABELS), `Δ${label}`].map(numberColumn),
      proseColumn('Warnings'),
    ],
    rows: candidates.map((candidate) => {
      const { rank, title, parameterCount, logLikelihood, criteria } = candidate;
      const unranked = rank === null ? 'muted' : undefined;
      return [
        numberCell(rank, formatCount),
        textCell(title),
        numberCell(parameterCount, formatCount),
        numberCell(logLikelihood, formatFixed, unranked),
        ...CRITERION_NAMES.map((name) =>
          numberCell(
            criteria?.[name],
            formatFixed,
            unranked ?? (criteria?.[name] === bests[name] ? 'best' : undefined),
          ),
        ),
        numberCell(score(candidate, criterion) - bests[criterion], formatFixed),
        remark(candidate),
      ];
    }),
    notes: [
      `Each was fitted to the same ${counted(selection.n, 'observation')}; k counts its parameters. Lower criteria are better, and Δ is the distance from the best.`,
    ],
  };
}

/** A gap under 2 is too small to choose by, and one over 10 is decisive (Kass and Raftery's scale). */
export function criterionVerdict(criterion: keyof Criteria, best: string, second: string, gap: number): Verdict {
  const by = `its ${CRITERION_LABELS[criterion]} is lower by ${formatFixed(gap, 1)}`;
  if (gap < 2) return { sentence: `${best} fits about as well as ${second}: ${by}.`, tone: 'concern' };
  return { sentence: `${best} fits ${gap > 10 ? 'far ' : ''}better than ${second}: ${by}.`, tone: 'fine' };
}

/** None unless two candidates have a rank. */
export function selectionVerdict(selection: SelectionResult, criterion = selection.criterion): Verdict | undefined {
  const [best, second] = rankedCandidates(selection.candidates, criterion);
  if (!second?.rank) return undefined;
  const gap = score(second, criterion) - score(best, criterion);
  return criterionVerdict(criterion, best.title, `the runner-up, ${second.title}`, gap);
}

/** Each ranked candidate's distance from the best, coloured by family. None unless two have a rank. */
export function candidateCharts(selection: SelectionResult, criterion = selection.criterion): ChartDescription[] {
  const ranked = rankedCandidates(selection.candidates, criterion).filter(({ rank }) => rank !== null);
  if (ranked.length < 2) return [];
  const label = CRITERION_LABELS[criterion];
  const families = Map.groupBy(ranked, ({ model }) => model.family);
  const chart: ChartDescription = {
    title: 'Distance from the best',
    caption: 'Each point is a candidate, at its rank in the table. A distance under 2 is too small to choose by.',
    x: { label: 'Rank', scale: 'count' },
    y: { label: `Δ${label}`, scale: 'number' },
    traces: Array.from(families, ([family, own], colour) => ({
      label: FAMILIES[family].label,
      mark: 'points',
      standsOut: true,
      x: own.map(({ rank }) => Number(rank)),
      y: own.map((candidate) => score(candidate, criterion) - score(ranked[0], criterion)),
      colour,
    })),
  };
  return [chart];
}
