import { Refusal } from './errors';

export const MEGABYTE = 2 ** 20;

/** The largest file that any host reads. */
export const MAX_FILE_BYTES = 256 * MEGABYTE;

export function tooLarge(what: string): Refusal {
  return new Refusal(
    `${what} is larger than the ${MAX_FILE_BYTES / MEGABYTE} MB that Vollab reads at once. ` +
      'Cut it down to the columns and dates that you need.',
  );
}
