// A parameter's name is that of its role. In print it also has a symbol, and a few words on what it does.

/** By name, without its lag. */
const PARAMETERS: Partial<Record<string, [symbol: string, meaning: string]>> = {
  mean: ['μ', 'Mean return'],
  ar: ['φ', 'Weight of a past return'],
  ma: ['θ', 'Weight of a past residual'],
  meanX: ['π', 'Regressor in the mean'],
  inMean: ['χ', 'Reward for risk'],
  omega: ['ω', 'Constant of the variance'],
  omegaUncentred: ['ω′', 'That constant, without E|z|'],
  level: ['κ', 'Mean of the log variance'],
  arch: ['α', 'Reaction to a shock'],
  magnitude: ['α', "Reaction to a shock's size"],
  leverage: ['γ', 'Asymmetry of falls and rises'],
  garch: ['β', 'Weight of past variance'],
  shockMa: ['ψ', 'Weight of older news'],
  power: ['δ', 'Power of volatility'],
  varianceX: ['ζ', 'Regressor in the variance'],
  range: ['ρ', "Weight of the period's range"],
  weight: ['w', 'Share of the blend'],
  memory: ['d', 'Long memory'],
  phi: ['φ', 'Short-run weight'],
  decay: ['λ', 'Weight of past variance'],
  trendPersistence: ['ρ', "The trend's persistence"],
  trendArch: ['η', "The trend's reaction"],
  measureLevel: ['κ', 'Constant of the measure'],
  measureSlope: ['η', 'Its slope on the variance'],
  measureLeverage: ['τ₁', "Its reaction to a shock's sign"],
  measureMagnitude: ['τ₂', "Its reaction to a shock's size"],
  measureSd: ['s', 'Its noise'],
  daily: ['β₁', 'Weight of the last day'],
  weekly: ['β₅', 'Weight of the last week'],
  monthly: ['β₂₂', 'Weight of the last month'],
  scale: ['c', 'From the measure to variance'],
  floor: ['m₀', 'Least measure so far'],
  dispersion: ['s', 'Spread of the measure about its forecast'],
  shape: ['ν', 'Shape of the tails'],
  skew: ['ξ', 'Skew of the shocks'],
};

export const SUBSCRIPT_DIGITS = '₀₁₂₃₄₅₆₇₈₉';

/** Such as α₁ for `arch1`; undefined for a name that is no parameter's. */
export function describeParameter(name: string): { symbol: string; meaning: string } | undefined {
  const [, stem, lag] = /^(.*?)(\d*)$/s.exec(name) ?? [];
  if (!Object.hasOwn(PARAMETERS, stem)) return undefined;
  const [letter, meaning] = PARAMETERS[stem] ?? [];
  const isLagged = Number(lag) > 1 && !stem.endsWith('X');
  return {
    symbol: letter + lag.replace(/\d/g, (digit) => SUBSCRIPT_DIGITS[+digit]),
    meaning: `${meaning}${isLagged ? `, lag ${lag}` : ''}`,
  };
}
