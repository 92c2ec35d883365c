/** Simulated log returns, in the units of the model: a series for each asset of each path. */
export interface Simulation {
  seed: number;
  burnIn: number;
  /** On request, with each period's true σ and standardised shock z. A model of a realised measure gives that too. */
  series: { name: string; returns: number[]; measure?: number[]; volatility?: number[]; shocks?: number[] }[];
}

/** Each series' returns, and then any volatility and shocks, as the columns of a CSV file. */
export function simulatedColumns(series: Simulation['series']): Simulation['series'] {
  return series.flatMap(({ name, returns, measure, volatility, shocks }) => [
    { name, returns },
    ...(measure ? [{ name: `${name} measure`, returns: measure }] : []),
    ...(volatility ? [{ name: `${name} volatility`, returns: volatility }] : []),
    ...(shocks ? [{ name: `${name} shock`, returns: shocks }] : []),
  ]);
}
