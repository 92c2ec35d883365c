import { z } from 'zod';
import { idSchema } from '../requests';

interface Operation<Schema extends z.ZodType, Result> {
  request: Schema;
  /** Never set: it carries the result's type. */
  result?: Result;
}

export function returning<Result>(): <Schema extends z.ZodType>(request: Schema) => Operation<Schema, Result> {
  return (request) => ({ request });
}

export const nothing = z.strictObject({});
export const byId = z.strictObject({ id: idSchema });
