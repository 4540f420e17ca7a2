import { isDeepStrictEqual } from 'node:util';
import { profileKind } from '@mcpctl/shared/resources/profile';
import { secretKind } from '@mcpctl/shared/resources/secret';
import { serverKind } from '@mcpctl/shared/resources/server';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { Desired } from '../resources/manifest';
import { isRestricted, keyOf, RESTRICTED, type Records, type Stored } from '../resources/records';

/** All that decides where mcpd connects for a Server or a Profile. */
function addressesOf(spec: unknown = {}): unknown[] {
  const { url, openapi, graphql, oauth, egress } = spec as ServerSpec;
  return [url, openapi, graphql, oauth, egress];
}

/** Whether a manifest sets what the restriction is about. */
function makesChoice(desired: Desired, existing: Stored | undefined): boolean {
  if (desired.kind === secretKind.kind)
    return [...(desired.values ?? [])].some(([key, value]) => existing?.values?.get(key) !== value);
  if (desired.kind !== serverKind.kind && desired.kind !== profileKind.kind) return false;
  return !isDeepStrictEqual(addressesOf(desired.spec), addressesOf(existing?.spec));
}

function markFor(desired: Desired, existing: Stored | undefined, isAdmin: boolean): string | undefined {
  const stored = existing?.metadata.annotations?.[RESTRICTED];
  if (!isAdmin) return makesChoice(desired, existing) ? 'true' : stored;
  // An admin who applies somebody's manifest again, or changes its description, has not allowed anything by that.
  const kept = existing && isRestricted(existing) && !makesChoice(desired, existing) ? stored : undefined;
  return desired.metadata.annotations?.[RESTRICTED] ?? kept;
}

/** The manifests with the annotation that mcpd keeps. Only an admin's own entry for it counts. */
export function withRestrictions(before: Records, wanted: Desired[], isAdmin: boolean): Desired[] {
  return wanted.map((desired) => {
    const mark = markFor(desired, before.get(keyOf(desired)), isAdmin);
    const { annotations: { [RESTRICTED]: given, ...others } = {}, ...metadata } = desired.metadata;
    if (mark === given) return desired;
    const annotations = { ...others, ...(mark !== undefined && { [RESTRICTED]: mark }) };
    return { ...desired, metadata: { ...metadata, ...(Object.keys(annotations).length > 0 && { annotations }) } };
  });
}
