import { profileKind } from '@mcpctl/shared/resources/profile';
import type { ProfileSpec } from '@mcpctl/shared/resources/profile-spec';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import { serverKind } from '@mcpctl/shared/resources/server';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { isRestricted, keyOf, recordsOf, RESTRICTED, type Records, type Stored } from './records';
import { mergeOverrides } from './tool-overrides';

/** What can be called: a Server, or a Profile with its settings laid over its Server's. The two share one set of names. */
export interface Runnable extends Stored<ServerSpec> {
  /** A Profile's own spec. Its policy holds beside the Server's, which stays in `spec`. */
  profile?: ProfileSpec;
}

function resolveProfile(records: Records, record: Stored<ProfileSpec>): Runnable[] {
  const { server, tools: _tools, policy: _policy, env, headers, ...settings } = record.spec;
  const stored = records.get(keyOf({ kind: serverKind.kind, name: server }));
  if (!stored) return [];
  const base = stored.spec as ServerSpec;
  // Header names ignore case, and both spellings would be sent.
  const overridden = Object.keys(headers ?? {}).map((name) => name.toLowerCase());
  const inherited = Object.entries(base.headers ?? {}).filter(([name]) => !overridden.includes(name.toLowerCase()));
  const spec = {
    ...base,
    ...settings,
    ...(settings.toolOverrides && { toolOverrides: mergeOverrides(base.toolOverrides, settings.toolOverrides) }),
    ...(env && { env: { ...base.env, ...env } }),
    ...(headers && { headers: { ...Object.fromEntries(inherited), ...headers } }),
  };
  // It goes to its Server's addresses, so it has their restriction.
  const annotations = { ...record.metadata.annotations, [RESTRICTED]: 'true' };
  const metadata = isRestricted(stored) ? { ...record.metadata, annotations } : record.metadata;
  return [{ ...record, metadata, spec, profile: record.spec }];
}

export function runnablesOf(records: Records): Runnable[] {
  return [
    ...recordsOf(records, serverKind),
    ...recordsOf(records, profileKind).flatMap((record) => resolveProfile(records, record)),
  ];
}

export const membersOf = (project: ProjectSpec): string[] => [...(project.servers ?? []), ...(project.profiles ?? [])];
