import { structuredPatch } from 'diff';
import type { Change } from '@mcpctl/shared/api';
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { findKind } from '@mcpctl/shared/resources/kinds';
import { schemaOf } from '@mcpctl/shared/resources/manifest-schema';
import type { Resource } from '@mcpctl/shared/resources/types';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { applyItems, fetchResource } from '../api/requests';
import { throwLocated } from '../manifests/issues';
import type { Manifest } from '../manifests/parse';
import { kindAndName } from '../output/changes';
import { toYaml, warn } from '../output/print';
import { storedKeys, writablePart } from './replace';

/** Past this many changed lines, finding the shortest diff takes seconds, and all is shown as replaced. */
const MAX_EDIT_LENGTH = 2000;
const SORTED = { sortMapEntries: true };

export interface Difference extends Change {
  /** A unified diff, from what mcpd has to what the manifest wants. */
  lines: string[];
}

function hunksBetween(before: string, after: string): string[] {
  const marked = (mark: string, text: string): string[] =>
    text.match(/[^\n]*\n/g)?.map((line) => mark + line.slice(0, -1)) ?? [];
  const removed = marked('-', before);
  const added = marked('+', after);
  const whole = {
    oldStart: 1,
    oldLines: removed.length,
    newStart: 1,
    newLines: added.length,
    lines: [...removed, ...added],
  };
  const patch = structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: MAX_EDIT_LENGTH });
  return (patch?.hunks ?? [whole]).flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldLines === 0 ? 0 : oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
}

const hidden = (keys: string[], text = '(hidden)'): Fields =>
  keys.length > 0 ? { stringData: Object.fromEntries(keys.map((key) => [key, text])) } : {};

/** mcpd never returns a Secret's values, and a dry run shows only whether any of them differs. */
async function wantedValues(api: Endpoint, live: Resource | undefined, given: Fields): Promise<Fields> {
  const { stringData, keepKeys } = given;
  if (!stringData && !keepKeys) return hidden(live ? storedKeys(live) : []);
  const keys = [...new Set([...Object.keys(fieldsOf(stringData)), ...((keepKeys as string[] | undefined) ?? [])])];
  if (!live || keys.toSorted().join() !== storedKeys(live).toSorted().join()) return hidden(keys);
  const { items } = await applyItems(api, [{ ...writablePart(live), stringData, keepKeys }], true);
  if (items[0]?.action === 'unchanged') return hidden(keys);
  return hidden(keys, keys.length === 1 ? '(hidden, changed)' : '(hidden, one or more changed)');
}

async function differenceOf(api: Endpoint, change: Change, { data, file }: Manifest): Promise<Difference> {
  const kind = findKind(change.kind)!;
  const subject = kindAndName(change);
  const live = change.action === 'created' ? undefined : await fetchResource(api, kind, change.name);
  const given: Fields = { ...fieldsOf(data), kind: change.kind, spec: fieldsOf(data).spec ?? {} };
  // A newer mcpd may take fields that this schema lacks.
  const wanted = ((await schemaOf(kind)).safeParse(given).data ?? given) as unknown as Resource;
  const { resourceVersion } = wanted.metadata;
  if (live && resourceVersion !== undefined && resourceVersion !== live.metadata.resourceVersion)
    warn(`${subject} has changed since it was read: apply refuses it until metadata.resourceVersion is removed`);
  const before = live ? await toYaml({ ...writablePart(live), ...hidden(storedKeys(live)) }, SORTED) : '';
  const after = await toYaml({ ...writablePart(wanted), ...(await wantedValues(api, live, given)) }, SORTED);
  const heading = [`--- ${subject} (${live ? 'mcpd' : 'absent'})`, `+++ ${subject} (${file})`];
  return { ...change, lines: [...heading, ...hunksBetween(before, after)] };
}

function unpinned({ data }: Manifest): unknown {
  if (!isFields(data) || !isFields(data.metadata)) return data;
  return { ...data, metadata: { ...data.metadata, resourceVersion: undefined } };
}

/** What `apply` would change. mcpd judges that, in a dry run. */
export async function differences(api: Endpoint, manifests: Manifest[]): Promise<Difference[]> {
  const { items } = await applyItems(api, manifests.map(unpinned), true).catch(throwLocated(manifests));
  const found: Difference[] = [];
  for (const [index, change] of items.entries()) {
    if (change.action !== 'unchanged') found.push(await differenceOf(api, change, manifests[index]!));
  }
  return found;
}
