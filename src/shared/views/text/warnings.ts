import type { Warning, WarningCode } from '../../results/common';
import { uncapitalised } from './format';

/** Where a code's own words wouldn't do. */
const NAMES: Partial<Record<string, string>> = {
  'at-bound': 'Estimate at a limit',
  'non-stationary': 'Not stationary',
  'non-invertible': 'Not invertible',
  unstable: 'Unstable peak',
  'infinite-moment': 'No finite variance',
  'no-arch-effect': 'No ARCH effect',
  'zero-returns': 'Stale prices',
  'look-ahead': 'Look-ahead',
  'different-data': 'Data differ',
  asynchronous: 'Different closing hours',
};

/** These qualify a result, where the others can overturn it. */
const MILD: WarningCode[] = ['short-sample', 'undefined-statistic', 'simulation-noise', 'assumed-regressor'];

export const isMild = ({ code }: Warning): boolean => MILD.includes(code);

/** It says what the chosen family is, as FIGARCH has no long-run level, and nothing of this fit. */
export const isByDesign = ({ message }: Warning): boolean => message.startsWith("By this model's design");

/** A warning's code in words, such as "Short sample". */
export function warningName({ code }: { code: string }): string {
  return NAMES[code] ?? code[0].toUpperCase() + code.slice(1).replaceAll('-', ' ');
}

/** Each once, as one phrase. */
export function warningNames(warnings: { code: string }[]): string {
  const names = [...new Set(warnings.map(warningName))];
  return names.map((name, at) => (at ? uncapitalised(name) : name)).join(', ');
}

/** A message names a setting and then, in brackets, its flag. The window has no use for the flag. */
export const withoutFlags = (message: string): string => message.replace(/ \(--[a-z][^()]*\)/g, '');
