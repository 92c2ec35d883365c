import type { z } from 'zod';
import { OPERATIONS, type OperationName, type ValidRequestOf } from '@shared/api';
import { VollabError } from '@shared/errors';

/** Keys that only group a request's fields; no form has a control for them. */
const GROUPS = new Set(['source', 'options', 'model', 'grid']);

const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  number: 'a finite number',
  string: 'text',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

function limit(relation: string, bound: number | bigint, origin: string): string {
  if (origin === 'string') return `must have ${relation} ${bound} character${bound === 1 ? '' : 's'}`;
  if (origin === 'array') return `must have ${relation} ${bound} item${bound === 1 ? '' : 's'}`;
  return `must be ${relation} ${bound}`;
}

/** The end of a sentence whose subject is the field. A schema's own message takes precedence over these. */
function complaint(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'is required' : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'too_small':
      return limit(issue.inclusive === false ? 'more than' : 'at least', issue.minimum, issue.origin);
    case 'too_big':
      return limit(issue.inclusive === false ? 'less than' : 'at most', issue.maximum, issue.origin);
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    case 'unrecognized_keys':
      return `has no setting named ${issue.keys.join(' or ')}`;
    default:
      return 'is not one of the values that it can take';
  }
}

export function isOperation(name: unknown): name is OperationName {
  return typeof name === 'string' && Object.hasOwn(OPERATIONS, name);
}

export function validate<Name extends OperationName>(name: Name, request: unknown): ValidRequestOf<Name> {
  // Requests are too few to repay compiling a parser for them.
  const parsed = OPERATIONS[name].request.safeParse(request, { error: complaint, jitless: true });
  if (parsed.success) return parsed.data as ValidRequestOf<Name>;
  const [{ path, message }] = parsed.error.issues;
  const keys = path.filter((key) => typeof key === 'string');
  const start = keys.findIndex((key) => !GROUPS.has(key));
  const [field, ...within] = keys.slice(start);
  if (!field) throw new VollabError({ kind: 'invalid', message: `The request ${message}.` });
  const subject = [...within.reverse(), field].map((key) => `"${key}"`).join(' in ');
  throw new VollabError({ kind: 'invalid', message: `${subject} ${message}.`, field });
}
