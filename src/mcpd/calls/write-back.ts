// An agent that reads a file and writes it back would put `[REDACTED]` where the file has a credential.
import type { Logger } from 'pino';
import type { Database } from '@mcpctl/db/database';
import { MASK } from '@mcpctl/shared/api';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { metaOf, withoutMeta } from '@mcpctl/shared/mcp/protocol';
import { isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { digestOf, passageAt } from '../secrets/passages';
import { MAX_PASSAGES, PASSAGES } from '../secrets/server-filter';
import type { Caller } from '../upstream/caller';

const KEPT_MS = 7 * 86_400_000;
const MAX_CHECKED = 2000;
/** A command or a job has no connection that lasts, and an agent may come back on a new one. */
const ANY_AGENT = '';

const REMEMBER = `
  WITH expired AS (DELETE FROM masked_passages WHERE expires_at < now() AND NOT digest = ANY ($2::text[]))
  INSERT INTO masked_passages (user_name, digest, agent, expires_at) SELECT $1, unnest($2::text[]), $3, $4
  ON CONFLICT (user_name, digest, agent) DO UPDATE SET expires_at = excluded.expires_at`;
const HAND_OVER = `
  WITH own AS (DELETE FROM masked_passages WHERE user_name = $1 AND agent = $2 RETURNING digest, expires_at)
  INSERT INTO masked_passages (user_name, digest, agent, expires_at) SELECT $1, digest, '', expires_at FROM own
  ON CONFLICT (user_name, digest, agent) DO UPDATE SET expires_at = greatest(excluded.expires_at, masked_passages.expires_at)`;
const FIND = `
  SELECT digest FROM masked_passages
  WHERE user_name = $1 AND digest = ANY ($2::text[]) AND ($3 = '' OR agent IN ($3, '')) AND expires_at > now() LIMIT 1`;

interface Deps {
  database: Database;
  log: Logger;
}

/** The callers for which this mcpd has stored passages. */
const readers = new WeakSet<Caller>();

interface Mark {
  text: string;
  index: number;
  field: string;
}

function marksIn(node: unknown, field: string, marks: Mark[]): Mark[] {
  if (typeof node === 'string') {
    for (
      let index = node.indexOf(MASK);
      index !== -1 && marks.length < MAX_CHECKED;
      index = node.indexOf(MASK, index + 1)
    )
      marks.push({ text: node, index, field });
  } else if (Array.isArray(node)) {
    for (const item of node) marksIn(item, field, marks);
  } else if (isFields(node)) {
    for (const key in node) marksIn(node[key], key, marks);
  }
  return marks;
}

/** The passage of each mask in a call's arguments, by its digest. Undefined where there is none, as in most calls. */
export function masksIn(args: unknown): Map<string, string> | undefined {
  const marks = marksIn(args, '', []);
  if (marks.length === 0) return undefined;
  const passages = new Set(marks.map(({ text, index, field }) => passageAt(text, index, field)));
  return new Map([...passages].map((passage) => [digestOf(passage), passage]));
}

export async function assertNoWriteBack({ database }: Deps, caller: Caller, masks: Map<string, string>): Promise<void> {
  const values = [caller.user, [...masks.keys()], caller.agent ?? ANY_AGENT];
  const [row] = (await database.pool.query<{ digest: string }>(FIND, values)).rows;
  if (!row) return;
  const passage = masks.get(row.digest)!;
  throw new McpctlError(
    'forbidden',
    `the call is refused: it sends back "${passage.includes(MASK) ? passage : passage + MASK}", where an earlier result had a credential masked. That would put the text ${MASK} in place of the real value`,
    'It did not run. Leave that passage as it is: change only the lines around it, or ask the user to make the edit.',
  );
}

export const hasPassages = (result: Fields): boolean => result._meta !== undefined && PASSAGES in metaOf(result);

/** Stores the passages of a masked result before its caller can have it, and returns the result without their list. */
export async function rememberPassages({ database, log }: Deps, caller: Caller, result: Fields): Promise<Fields> {
  const listed = listOf(metaOf(result)[PASSAGES]).slice(0, MAX_PASSAGES);
  const digests = [...new Set(listed.filter((digest) => typeof digest === 'string' && /^[\w-]{22}$/.test(digest)))];
  readers.add(caller);
  await database.pool
    .query(REMEMBER, [caller.user, digests.toSorted(), caller.agent ?? ANY_AGENT, new Date(Date.now() + KEPT_MS)])
    // The tool has run, so its result must not be lost.
    .catch((error: unknown) => log.warn(`cannot store which passages were masked: ${messageOf(error)}`));
  const plain = withoutMeta(result, [PASSAGES]);
  return isFields(plain.result) ? { ...plain, result: withoutMeta(plain.result, [PASSAGES]) } : plain;
}

/** When a connection ends, its passages pass to all of the user's agents: a resumed conversation still holds them. */
export function handOverPassages({ database, log }: Deps, caller: Caller): void {
  if (!readers.delete(caller) || !caller.agent) return;
  database.pool
    .query(HAND_OVER, [caller.user, caller.agent])
    .catch((error: unknown) => log.warn(`cannot store which passages were masked: ${messageOf(error)}`));
}
