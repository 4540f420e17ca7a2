import type { Fields } from '@mcpctl/shared/rpc/messages';
import { getOrInsert } from '../../aggregate';
import { runBlocking } from '../../time-limit';

type Validator = (value: unknown) => boolean;

/** A server's schema may hold a pattern that backtracks without end, or references that multiply. */
const TIME_LIMIT_MS = 250;
const validators = new WeakMap<Fields, Promise<Validator | undefined>>();

/** Undefined where the work throws or overruns: either way the schema is of no use, and nothing is refined. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return runBlocking(work, TIME_LIMIT_MS);
  } catch {
    return undefined;
  }
}

async function compile({ $schema: dialect, ...schema }: Fields): Promise<Validator | undefined> {
  // MCP's default dialect is 2020-12, and most servers declare draft 7.
  const Validation = /draft-0\d/.test(String(dialect))
    ? (await import('ajv')).Ajv
    : (await import('ajv/dist/2020.js')).Ajv2020;
  const ajv = new Validation({ strict: false, validateSchema: false, validateFormats: false, logger: false });
  const validate = attempt(() => ajv.compile({ ...schema, $async: false }));
  return validate && ((value) => attempt(() => validate(value)) === true);
}

/** Undefined for a schema that does not compile. No reference is ever fetched. */
export function validatorFor(schema: Fields): Promise<Validator | undefined> {
  return getOrInsert(validators, schema, () => compile(schema));
}
