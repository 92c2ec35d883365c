import type { Refit, Window } from '@main/engine';
import { DCC_PARAMETERS } from '@shared/correlation/spec';
import type { EstimatePaths, FailedRefit, ParameterRange, RefitSummary } from '@shared/results/backtest';
import { isBlend, type BlendEstimates } from '@shared/results/blend';
import type { Estimates } from '@shared/results/forecast';
import type { Position } from './holdings';

/** Charts of the estimates keep this many refits and parameters. */
const MOST_DRAWN = { refits: 500, parameters: 40 };

type Path = EstimatePaths['paths'][number];

/** A blend's are named after their members, and what those hold fixed is left out. */
function flatValues(estimates: Estimates['parameters'][number]): Record<string, number> {
  if (!isBlend<BlendEstimates>(estimates)) return estimates;
  const ofMembers = estimates.members.flatMap(({ name, parameters }) =>
    Object.entries(parameters)
      .filter(([, { role }]) => role === 'estimated' || role === 'at-bound')
      .map(([parameter, { estimate }]) => [`${name}.${parameter}`, estimate]),
  );
  return { mean: estimates.members[0].parameters.mean.estimate, ...Object.fromEntries(ofMembers) };
}

function pathsOf(history: Estimates[], names: string[]): Path[] {
  const ofSeries = names.flatMap((series, i) => {
    const values = history.map(({ parameters }) => flatValues(parameters[i]));
    return [...new Set(values.flatMap(Object.keys))].map((name) => ({
      series,
      name,
      values: values.map((each) => each[name] ?? null),
    }));
  });
  const dependences = history.flatMap(({ dependence }) => dependence ?? []);
  const dynamics = DCC_PARAMETERS.filter((name) => dependences.some((each) => each[name]));
  return [
    ...ofSeries,
    ...dynamics.map((name) => ({ series: null, name, values: dependences.map((each) => each[name] ?? null) })),
  ];
}

function rangeOf({ series, name, values: all }: Path): ParameterRange {
  const values = all.filter((value) => value !== null);
  const sorted = values.toSorted((a, b) => a - b);
  const end = values.length - 1;
  return { series, name, first: values[0], lowest: sorted[0], highest: sorted[end], last: values[end] };
}

/** At least one of the refits is good. */
export function refitSummary(
  refits: Refit[],
  windows: Window[],
  { data, samples, holdings }: Position,
): { refits: RefitSummary; estimates: EstimatePaths } {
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
  const paths = pathsOf(
    good.map(({ estimates }) => estimates),
    holdings.names,
  );
  const stride = Math.ceil(good.length / MOST_DRAWN.refits);
  const thinned = <Item>(items: Item[]): Item[] => items.filter((_, index) => (good.length - 1 - index) % stride === 0);
  const drawn = paths.filter(({ series }, index) => series === null || index < MOST_DRAWN.parameters);
  return {
    refits: {
      total: refits.length,
      atBound: good.filter(({ atBound }) => atBound).length,
      nonInvertible: good.filter(({ nonInvertible }) => nonInvertible).length,
      stabilised: good.filter(({ stabilised }) => stabilised).length,
      unidentified: good[0].unidentified,
      failed,
      parameters: paths.map(rangeOf),
    },
    estimates: {
      times: thinned(windows.filter((_, index) => refits[index].estimates).map(({ to }) => to)),
      paths: drawn.map((path) => ({ ...path, values: thinned(path.values) })),
    },
  };
}
