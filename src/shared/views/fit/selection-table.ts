import type { Criteria } from '../../results/fit';
import type { Candidate, SelectionResult } from '../../results/selection';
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
  if (status === 'refused') return textCell(`refused: ${reason ?? 'no reason given'}`, 'concern');
  const codes = new Set(warnings.map(({ code }) => code));
  const named = [...(status === 'converged' ? codes : new Set([status, ...codes]))];
  return textCell(named.join(', '), named.length ? 'concern' : undefined);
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
