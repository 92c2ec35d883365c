export const GENERATORS = {
  'mersenne-twister': 'Mersenne Twister',
  'knuth-taocp-2002': 'Knuth-TAOCP-2002',
  'wichmann-hill': 'Wichmann-Hill',
  seedrandom: 'seedrandom',
};
export type GeneratorName = keyof typeof GENERATORS;
export const GENERATOR_NAMES = Object.keys(GENERATORS) as GeneratorName[];
