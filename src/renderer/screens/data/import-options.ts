import { importOptionsSchema, type ImportOptions } from '@shared/import';
import { parseNumber } from '../../model-form/numbers';

export type OptionName = keyof ImportOptions;
export type OptionValue = ImportOptions[OptionName];

/** The options whose choices are only suggestions. */
export const OPEN_ENDED: OptionName[] = ['encoding', 'headerRow', 'missing', 'periodsPerYear', 'dayEnds'];

/** An option that is undefined is left to the importer. */
export function withOptions(options: ImportOptions, changes: Partial<Record<OptionName, OptionValue>>): ImportOptions {
  return Object.fromEntries(Object.entries({ ...options, ...changes }).filter(([, value]) => value !== undefined));
}

/** Typed text as the option's schema takes it, be that text or a number; null if it takes neither. */
export function typedOption(option: OptionName, text: string): OptionValue | null {
  if (text.trim() === '') return undefined;
  const schema = importOptionsSchema.shape[option];
  return schema.safeParse(text.trim()).data ?? schema.safeParse(parseNumber(text)).data ?? null;
}
