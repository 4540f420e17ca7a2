import { z } from 'zod';
import { McpctlError, type Issue } from '@mcpctl/shared/errors';
import { didYouMean, nearest } from '@mcpctl/shared/suggest';

export type Fault = Omit<Issue, 'document'>;
type Path = Fault['path'];
type TaggedFault = Fault & { tag?: 'unknown' | 'missing' };

/** The field names that a schema allows at a path. */
function fieldsAt(schema: z.core.$ZodType, path: Path): string[] {
  const [step, ...rest] = path;
  if (schema instanceof z.ZodOptional) return fieldsAt(schema.unwrap(), path);
  if (schema instanceof z.ZodPipe) return [schema.in, schema.out].flatMap((side) => fieldsAt(side, path));
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => fieldsAt(option, path));
  if (schema instanceof z.ZodArray && step !== undefined) return fieldsAt(schema.element, rest);
  if (schema instanceof z.ZodRecord && step !== undefined) return fieldsAt(schema.valueType, rest);
  if (!(schema instanceof z.ZodObject)) return [];
  if (step === undefined) return Object.keys(schema.shape);
  return Object.hasOwn(schema.shape, step) ? fieldsAt(schema.shape[step], rest) : [];
}

function unknownField(schema: z.ZodType, path: Path, key: string): TaggedFault {
  const allowed = fieldsAt(schema, path);
  const parent = allowed.find((field) => fieldsAt(schema, [...path, field]).includes(key));
  const advice = parent
    ? ` (it belongs under "${parent}")`
    : didYouMean(key, allowed) || ` (known here: ${allowed.join(', ')})`;
  return { path: [...path, key], message: `unknown field${advice}`, tag: 'unknown' };
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'a mapping',
  record: 'a mapping',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
};

const isMissing = ({ input, code }: { input?: unknown; code: string }): boolean =>
  input === undefined && ['invalid_type', 'invalid_value'].includes(code);

/** Messages never quote the offending value, which may be a secret in the wrong place. */
function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (isMissing(issue)) return 'is required';
  if (issue.code === 'invalid_type') return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  if (issue.code !== 'invalid_value') return undefined;
  const choices = issue.values.map(String);
  const hint = choices.length > 1 && typeof issue.input === 'string' ? didYouMean(issue.input, choices) : '';
  return `must be ${choices.length > 1 ? 'one of ' : ''}${choices.join(', ')}${hint}`;
}

function faultsOf(schema: z.ZodType, issue: z.core.$ZodIssue, base: Path): TaggedFault[] {
  const path = [...base, ...(issue.path as Path)];
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => unknownField(schema, path, key));
  if (issue.code === 'invalid_key') return [{ path, message: issue.issues[0]?.message ?? issue.message }];
  if (issue.code === 'invalid_union') {
    // The branch whose type fits the value has the faults worth naming.
    const fitting = issue.errors.find((branch) =>
      branch.every((inner) => inner.path.length > 0 || inner.code === 'unrecognized_keys'),
    );
    if (fitting) return fitting.flatMap((inner) => faultsOf(schema, inner, path));
  }
  return [{ path, message: issue.message, tag: isMissing(issue) ? 'missing' : undefined }];
}

/** A field is not reported as missing where a misspelling of it is. */
function withoutEchoes(faults: TaggedFault[]): Fault[] {
  const parentOf = ({ path }: Fault): string => JSON.stringify(path.slice(0, -1));
  const misspellings = faults.filter(({ tag }) => tag === 'unknown');
  const isEcho = (fault: TaggedFault): boolean =>
    fault.tag === 'missing' &&
    misspellings.some(
      (other) => parentOf(other) === parentOf(fault) && nearest(String(other.path.at(-1)), [String(fault.path.at(-1))]),
    );
  return faults.filter((fault) => !isEcho(fault)).map(({ path, message }) => ({ path, message }));
}

export function validate<Value>(schema: z.ZodType<Value>, input: unknown): { value?: Value; faults: Fault[] } {
  const parsed = schema.safeParse(input, { error: wording, reportInput: true });
  if (parsed.success) return { value: parsed.data, faults: [] };
  const faults = parsed.error.issues.slice(0, 20).flatMap((issue) => faultsOf(schema, issue, []));
  return { faults: withoutEchoes(faults.slice(0, 50)) };
}

export const describeFault = ({ path, message }: Fault): string =>
  path.length > 0 ? `${path.join('.')}: ${message}` : message;

/** Parses the body or the query of a request. */
export function parseInput<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const { value, faults } = validate(schema, input ?? {});
  if (value !== undefined) return value;
  throw new McpctlError('invalid', faults.map(describeFault).join('; '), 'Correct it and try again.');
}
