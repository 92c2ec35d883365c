import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  NEGATIVE_PRICE_RULES,
  REPEATED_DATE_RULES,
  ROW_ORDERS,
  SEPARATORS,
  VALUE_KINDS,
  importOptionsSchema,
  type ImportOptions,
} from '@shared/import';

/** Checks a flag by the contract's own schema, so that a bad value is reported as wrong usage. */
function checked(option: keyof ImportOptions, convert: (text: string) => unknown = String): (text: string) => unknown {
  return (text) => {
    const parsed = importOptionsSchema.shape[option].safeParse(convert(text));
    if (!parsed.success) throw new InvalidArgumentError(`${parsed.error.issues[0].message}.`);
    return parsed.data;
  };
}

const append = (name: string, earlier: string[] = []): string[] => [...earlier, name];

/** Commander turns each flag into the key of `ImportOptions` that has the same words. */
const importFlags = (): Option[] => [
  new Option('--series <name>', 'a column of a wide file, or a ticker of a long one (repeatable)').argParser(append),
  new Option('--column <name>', 'the column of values, by name or number'),
  new Option('--group-by <name>', 'the key column of a long file, or "none"'),
  new Option('--kind <kind>', 'what the values are; differences takes the changes of yields or spreads').choices(
    VALUE_KINDS,
  ),
  new Option('--factor-column <name>', 'the adjustment factors or split ratios to apply, or "none"'),
  new Option('--from <date>', 'the first date to use, as 2020-02-28').argParser(checked('from')),
  new Option('--to <date>', 'the last date to use').argParser(checked('to')),
  new Option('--daily', 'from intraday rows, build daily returns and a column "realised" of realised variance'),
  new Option('--day-ends <time>', "with --daily: when a trading day ends on the file's clock, as 17:00"),
  new Option('--periods-per-year <n>', 'the frequency to annualise by').argParser(checked('periodsPerYear', Number)),
  new Option('--member <name>', 'the file to read, of several in a zip'),
  new Option('--sheet <name>', 'the sheet of a workbook, by name or number'),
  new Option('--encoding <name>', 'the text encoding, such as utf-8, windows-1252 or gbk'),
  new Option('--separator <name>', 'what separates the cells').choices(SEPARATORS),
  new Option('--header-row <line>', 'the line of the column names; 0 for none').argParser(checked('headerRow', Number)),
  new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS),
  new Option('--missing <text>', 'a further spelling of a missing value, such as -999'),
  new Option('--date-column <name>', 'the column of dates, by name or number, or "none"'),
  new Option('--date-order <order>', 'the order of day, month and year').choices(DATE_ORDERS),
  new Option('--row-order <order>', 'the order of rows that have no dates').choices(ROW_ORDERS),
  new Option('--repeated-dates <row>', 'the row to keep where a date repeats').choices(REPEATED_DATE_RULES),
  new Option('--negative-prices <rule>', 'skip negative prices, or drop their sign').choices(NEGATIVE_PRICE_RULES),
];

export function addImportOptions(command: Command): Command {
  for (const flag of importFlags()) command.addOption(flag.helpGroup('Reading the file:'));
  return command;
}

/** Picks the importer's options out of all of a command's flags. They are validated with the rest of the request. */
export function importOptionsFrom(flags: Record<string, unknown>): ImportOptions {
  const given = Object.keys(importOptionsSchema.shape).filter((option) => flags[option] !== undefined);
  return Object.fromEntries(given.map((option) => [option, flags[option]]));
}
