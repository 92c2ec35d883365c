import { parameterNames } from '@shared/models/describe';
import type { DistributionName } from '@shared/models/distributions';
import { modelSchema, type ErrorKind, type ModelSpec } from '@shared/models/spec';
import { parseNumber } from './numbers';
import { leastOrder, ORDER_NAMES } from './orders';

export interface FitSettings {
  model: ModelSpec;
  standardErrors: ErrorKind;
}

/** The fit form as the user has it. It remembers orders and fixed values that the present family doesn't use. */
export interface FitDraft extends Omit<ModelSpec, 'fixed' | 'distribution'> {
  /** Undefined until the user chooses, so that it follows the family's default. */
  distribution: DistributionName | undefined;
  /** As typed; empty for a parameter that is estimated. */
  fixed: Record<string, string>;
  standardErrors: ErrorKind;
}

export function draftOfFit(settings?: FitSettings): FitDraft {
  const defaults = modelSchema.parse({});
  const model = structuredClone(settings?.model ?? defaults);
  for (const name of ORDER_NAMES) if (leastOrder(model.family, name) === undefined) model[name] = defaults[name];
  return {
    ...model,
    distribution: settings?.model.distribution,
    fixed: Object.fromEntries(Object.entries(model.fixed).map(([name, value]) => [name, String(value)])),
    standardErrors: settings?.standardErrors ?? 'robust',
  };
}

export interface DraftReading extends FitSettings {
  /** The parameters whose fixed value isn't a number. While there are any, the model is not what the user means. */
  unreadable: string[];
}

export function readFitDraft({ fixed, standardErrors, ...rest }: FitDraft): DraftReading {
  for (const name of ORDER_NAMES) rest[name] = Math.max(rest[name], leastOrder(rest.family, name) ?? 0);
  const model = modelSchema.parse(rest);
  const unreadable: string[] = [];
  for (const name of parameterNames(model).filter((parameter) => fixed[parameter]?.trim())) {
    const value = parseNumber(fixed[name]);
    if (value === null) unreadable.push(name);
    else model.fixed[name] = value;
  }
  return { model, standardErrors, unreadable };
}

/** Whether fitting the form would repeat that fit. */
export function draftMatches(draft: FitDraft, fit: FitSettings): boolean {
  // Both go through a draft, which puts their keys in one order.
  return JSON.stringify(readFitDraft(draft)) === JSON.stringify(readFitDraft(draftOfFit(fit)));
}
