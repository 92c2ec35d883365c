import type { z } from 'zod';
import { OPERATIONS, type OperationName, type ValidRequestOf } from '@shared/api';
import { VollabError } from '@shared/errors';

/** Keys that only group a request's fields; no form has a control for them. */
const GROUPS = new Set(['source', 'options', 'model', 'grid']);
/** Keys whose form has a control for each field within them. */
const NESTED_FORMS = new Set(['truth', 'fits']);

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

const isIndex = (key: PropertyKey): boolean => typeof key === 'number';

/** Such as `fits[2].estimator`, as a study's other refusals write it. */
function written([first, ...rest]: PropertyKey[]): string {
  return String(first) + rest.map((key) => (isIndex(key) ? `[${String(key)}]` : `.${String(key)}`)).join('');
}

function subjectOf(path: PropertyKey[]): string {
  const parts = path.some(isIndex) ? [written(path)] : path.map(String).reverse();
  return parts.map((part) => `"${part}"`).join(' in ');
}

/** The control that would mend it. A list of plain values has one for all its items. */
function fieldOf(path: PropertyKey[]): string {
  const length = NESTED_FORMS.has(String(path[0])) ? path.findLastIndex((key) => !isIndex(key)) + 1 : 1;
  return written(path.slice(0, length));
}

export function isOperation(name: unknown): name is OperationName {
  return typeof name === 'string' && Object.hasOwn(OPERATIONS, name);
}

export function validate<Name extends OperationName>(name: Name, request: unknown): ValidRequestOf<Name> {
  // Requests are too few to repay compiling a parser for them.
  const parsed = OPERATIONS[name].request.safeParse(request, { error: complaint, jitless: true });
  if (parsed.success) return parsed.data as ValidRequestOf<Name>;
  const [{ path, message }] = parsed.error.issues;
  const named = path.slice(path.findIndex((key) => !GROUPS.has(String(key))));
  if (named.length === 0) throw new VollabError({ kind: 'invalid', message: `The request ${message}.` });
  throw new VollabError({ kind: 'invalid', message: `${subjectOf(named)} ${message}.`, field: fieldOf(named) });
}
