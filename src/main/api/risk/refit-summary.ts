import type { Refit, Window } from '@main/engine';
import type { FailedRefit, ParameterRange, RefitSummary } from '@shared/results/backtest';
import type { Estimates } from '@shared/results/forecast';
import type { Position } from './holdings';

function rangeOf(series: string | null, name: string, values: number[]): ParameterRange {
  const sorted = values.toSorted((a, b) => a - b);
  const end = values.length - 1;
  return { series, name, first: values[0], lowest: sorted[0], highest: sorted[end], last: values[end] };
}

function parameterRanges(history: Estimates[], names: string[]): ParameterRange[] {
  const ofSeries = names.flatMap((series, i) =>
    Object.keys(history[0].parameters[i]).map((name) =>
      rangeOf(
        series,
        name,
        history.map(({ parameters }) => parameters[i][name]),
      ),
    ),
  );
  const dependences = history.flatMap(({ dependence }) => dependence ?? []);
  const dynamics = dependences.some(({ a }) => a > 0) ? (['a', 'b'] as const) : [];
  return [
    ...ofSeries,
    ...dynamics.map((name) =>
      rangeOf(
        null,
        name,
        dependences.map((each) => each[name]),
      ),
    ),
  ];
}

/** At least one of the refits is good. */
export function refitSummary(refits: Refit[], windows: Window[], { data, samples, holdings }: Position): RefitSummary {
  const good = refits.filter((refit) => refit.estimates !== null);
  const firstGood = refits.indexOf(good[0]);
  const dates = data.series[0].dates?.slice(-samples[0].returns.length);
  const failed = refits.flatMap((refit, index): FailedRefit[] => {
    if (refit.estimates) return [];
    const { to } = windows[index];
    return [
      { observation: to + 1, date: dates?.[to] ?? null, reason: refit.failure.message, carriedOver: index > firstGood },
    ];
  });
  return {
    total: refits.length,
    atBound: good.filter(({ atBound }) => atBound).length,
    nonInvertible: good.filter(({ nonInvertible }) => nonInvertible).length,
    unidentified: good[0].unidentified,
    failed,
    parameters: parameterRanges(
      good.map(({ estimates }) => estimates),
      holdings.names,
    ),
  };
}
