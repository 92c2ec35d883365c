import type { StudyFit } from '@shared/study/schema';
import { formatCount } from '@shared/views/text/format';
import { NOT_A_NUMBER, parseNumber } from '../../model-form/numbers';

/** Commas part the items, so "0,5" can't pass for a number. */
export const itemsOf = (text: string): string[] =>
  text
    .split(/[,;]/)
    .map((item) => item.trim())
    .filter(Boolean);

export const assignmentsText = (values: Record<string, number>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');

export const boundsText = (bounds: StudyFit['bounds']): string =>
  Object.entries(bounds)
    .flatMap(([name, { lower, upper }]) => [
      lower !== undefined && `${name} >= ${lower}`,
      upper !== undefined && `${name} <= ${upper}`,
    ])
    .filter(Boolean)
    .join(', ');

/** Reads what was typed. Text that can't be read leaves a message under its field, and the result must not be used. */
export class DraftReader {
  readonly errors: Record<string, string> = {};

  number(field: string, text: string): number {
    return parseNumber(text) ?? this.fail(field, NOT_A_NUMBER, NaN);
  }

  whole(field: string, text: string, least: number, most: number): number {
    const value = parseNumber(text);
    if (value !== null && Number.isInteger(value) && value >= least && value <= most) return value;
    return this.fail(field, `Enter a whole number from ${least} to ${formatCount(most)}, without commas.`, NaN);
  }

  /** Such as "arch1 = 0.1, garch1 = 0.8". */
  assignments(field: string, text: string): Record<string, number> {
    const relations = this.relations(field, text, /^([\w.]+)\s*(=)(.+)$/, 'garch1 = 0.9, arch1 = 0.1');
    return Object.fromEntries(relations.map(({ name, value }) => [name, value]));
  }

  /** Such as "leverage1 = 0, -0.05; garch1 = 0.9, 0.95". A comma between digits could be a decimal one, so it is refused. */
  lists(field: string, text: string): Record<string, number[]> {
    const lists = new Map<string, number[]>();
    for (const item of text.split(';').filter((each) => each.trim())) {
      const [, name, list = ''] = /^\s*([\w.]+)\s*=(.+)$/.exec(item) ?? [];
      const values = list.split(',').map((figure) => parseNumber(figure) ?? NaN);
      if (values.some(Number.isNaN) || /(?<![.\d])\d+,\d+(?![.\d])/.test(list))
        return this.fail(field, 'Write it as leverage1 = 0, -0.05, -0.1; garch1 = 0.9, 0.95.', {});
      if (lists.has(name)) return this.fail(field, `${name} is given twice.`, {});
      lists.set(name, values);
    }
    return Object.fromEntries(lists);
  }

  bounds(field: string, text: string): StudyFit['bounds'] {
    const bounds = new Map<string, StudyFit['bounds'][string]>();
    for (const { name, sign, value } of this.relations(
      field,
      text,
      /^(\w+)\s*([<>]=)(.+)$/,
      'arch1 <= 1, garch1 >= 0',
    )) {
      bounds.set(name, { ...bounds.get(name), [sign === '<=' ? 'upper' : 'lower']: value });
    }
    return Object.fromEntries(bounds);
  }

  fail<Value>(field: string, message: string, standIn: Value): Value {
    this.errors[field] ??= message;
    return standIn;
  }

  private relations(
    field: string,
    text: string,
    pattern: RegExp,
    example: string,
  ): { name: string; sign: string; value: number }[] {
    const seen = new Set<string>();
    return itemsOf(text).flatMap((item) => {
      const [, name, sign, figure = ''] = pattern.exec(item) ?? [];
      const value = parseNumber(figure);
      if (value === null) return this.fail(field, `Write it as ${example}.`, []);
      if (seen.has(name + sign)) return this.fail(field, `${name} is given twice.`, []);
      seen.add(name + sign);
      return { name, sign, value };
    });
  }
}
