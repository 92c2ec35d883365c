/** Simulated log returns, in the units of the model: a series for each asset of each path. */
export interface Simulation {
  seed: number;
  burnIn: number;
  series: { name: string; returns: number[] }[];
}
