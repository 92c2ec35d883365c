import { InvalidArgumentError } from 'commander';
import type { z } from 'zod';
import { MAX_ORDER, type Regressor } from '@shared/models/spec';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** `dateOrder` becomes --date-order. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Every command builds every other's options, so no parser is compiled for this one use. */
export const defaultsOf = <Schema extends z.ZodType>(schema: Schema): z.output<Schema> =>
  schema.parse({}, { jitless: true });

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export const parseOrder = wholeNumber(0, MAX_ORDER);

export function parseId(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be an ID, such as 12: `vollab runs` and `vollab datasets` list them.');
}

/** Such as "2" or "0-3". */
export function parseOrderRange(text: string): number[] {
  const bounds = /^(\d+)-(\d+)$/.exec(text)?.slice(1) ?? [text, text];
  const [low, high] = bounds.map(parseOrder);
  if (low > high) throw new InvalidArgumentError('A range must ascend, as 1-3 does.');
  return Array.from({ length: high - low + 1 }, (_, index) => low + index);
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    if (choices.includes(text as Choice)) return text as Choice;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  };
}

/** NAME or NAME@LAG. */
export function parseRegressor(text: string): Regressor {
  const [, column, lag] = /^(.+)@([+-]?[\d.]+)$/s.exec(text) ?? [];
  return column ? { column, lag: parseOrder(lag) } : { column: text, lag: 0 };
}

/** Adds NAME=VALUE to those given before it. */
export function parseAssignment(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^\s*([a-z]\w*)\s*=\s*(\S+)\s*$/i.exec(text) ?? [];
  if (!name || !DECIMAL.test(value)) throw new InvalidArgumentError('It must be NAME=NUMBER, such as garch1=0.9.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} already has a value.`);
  return { ...earlier, [name]: Number(value) };
}

/** Gathers the values of an option that is given several times. */
export function repeated<Item>(parse: (text: string) => Item): (text: string, earlier?: Item[]) => Item[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** Gathers values that are separated by commas, or given several times. */
export function listed<Item>(parse: (text: string) => Item | Item[]): (text: string, earlier?: Item[]) => Item[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').flatMap((item) => parse(item.trim()))];
}

export function parseDecimal(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number, such as 0.6.');
}
