import { McpctlError } from '@mcpctl/shared/errors';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import type { Kind } from '@mcpctl/shared/resources/types';
import { findCollection } from './collections';
import { parseSelections } from './select';

export async function findManifestKind(word: string): Promise<Kind> {
  const { kind, plural } = await findCollection(word);
  if (kind) return kind;
  const hint = `These have: ${KINDS.map((each) => each.plural).join(', ')}.`;
  throw new McpctlError('usage', `${plural} have no manifests`, hint);
}

/** Reads `KIND NAME` or `KIND/NAME`. */
export async function parseTarget(args: string[]): Promise<{ kind: Kind; name: string }> {
  const [selection, ...others] = await parseSelections(args);
  const kind = await findManifestKind(selection!.collection.plural);
  const [name, ...more] = selection!.names;
  if (name !== undefined && others.length + more.length === 0) return { kind, name };
  throw new McpctlError('usage', 'this takes exactly one resource', `Name it, as in: ${kind.kind.toLowerCase()}/NAME`);
}
