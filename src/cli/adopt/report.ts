// What `adopt` prints. Command lines come from specs whose secrets are already out.
import { readTextIfPresent } from '@mcpctl/shared/local/files';
import { MIN_MASKED_LENGTH } from '@mcpctl/shared/resources/secret';
import { relayFlag } from '../editors/launch-fields';
import type { LeftEntry } from '../import/convert';
import type { PlannedServer } from '../import/plan-servers';
import { targetOf } from '../import/report';
import { holdsCredentials } from '../import/secrets';
import { placeOf, shortPath, type ClientEntry, type EntryPlace } from '../import/sources';
import { column, formatTable } from '../output/table';
import type { Adoption } from './carry-out';
import { fileOf } from './rewrite';
import type { UndoneFile } from './undo';

const scopeOf = ({ folder }: EntryPlace): string => (folder ? shortPath(folder) : 'user');

const labelOf = (place: EntryPlace): string => `${place.name} (${place.client}, ${scopeOf(place)})`;

export interface PlanItem extends EntryPlace {
  server: string;
  target: string;
  secretKeys: string[];
  reads: string[];
}

export const planItems = (servers: PlannedServer[]): PlanItem[] =>
  servers.flatMap(({ name: server, spec, secretKeys, members }) =>
    members.map(({ entry, reads }) => ({ ...placeOf(entry), server, target: targetOf(spec), secretKeys, reads })),
  );

/** Never cut, since the person is asked to let these commands run. */
export function adoptionLines(items: PlanItem[]): string[] {
  if (items.length === 0) return [];
  const table = formatTable<PlanItem>(
    [
      column('name', 'ENTRY'),
      column('client'),
      { header: 'SCOPE', value: scopeOf },
      column('server'),
      { header: 'SECRETS', value: ({ secretKeys }) => secretKeys.join(',') || '-' },
      column('target'),
    ],
    items,
    true,
  );
  const reading = items.filter(({ reads }) => reads.length > 0);
  return [
    ...table,
    ...new Set(reading.map(({ server, reads }) => `${server} takes ${reads.join(', ')} from this machine`)),
    '',
  ];
}

export const leftLines = (left: LeftEntry[]): string[] =>
  left.flatMap(({ entry, reason, nextStep }) => [
    `${labelOf(entry)} stays as it is: ${reason.split('\n')[0]}`,
    ...reason
      .split('\n')
      .slice(1)
      .map((line) => `    ${line}`),
    ...(nextStep ? [`  ${nextStep}`] : []),
  ]);

export const switchedLines = ({ switched }: Adoption): string[] =>
  switched.map(({ entry, tools, override }) => {
    const count = tools === undefined ? 'not started' : `${tools} tool${tools === 1 ? '' : 's'}`;
    const where = override ? `, as a private entry in ${shortPath(override.file)}, since git tracks its file` : '';
    return `${labelOf(entry)} adopted, ${count}${where}`;
  });

/** Where a token is still in plain text: in an entry that stays, in a shared file, or in a comment. */
export function remainingTokens(servers: PlannedServer[], { switched }: Adoption, left: LeftEntry[]): string[] {
  const unchanged = [...left, ...switched.filter(({ override }) => override)].map(({ entry }) => entry);
  const holding = unchanged.filter(({ value }) => holdsCredentials(value));
  const moved = servers
    .flatMap(({ manifests }) => Object.values(manifests[1]?.stringData ?? {}))
    .filter((value) => value.length >= MIN_MASKED_LENGTH);
  const rewritten = [...new Set(switched.map(fileOf))].filter((file) => !holding.some((entry) => entry.file === file));
  const elsewhere = rewritten.flatMap((file) => {
    const at = (readTextIfPresent(file) ?? '')
      .split('\n')
      .findIndex((line) => moved.some((value) => line.includes(value)));
    return at === -1 ? [] : `${shortPath(file)}:${at + 1} has another copy of a token that is now a Secret: remove it`;
  });
  return [
    ...holding.map(({ name, file }) => `${shortPath(file)} still has the credentials of "${name}" in plain text`),
    ...elsewhere,
  ];
}

export function newTokenAdvice(entry: ClientEntry): string {
  const secret = `${relayFlag(entry.value, 'server')}-credentials`;
  return `${labelOf(entry)} has a token again, and one of that name in its Secret wins. Move it there: mcpctl edit secret ${secret}`;
}

export const duplicateAdvice = (gateway: ClientEntry): string =>
  `${labelOf(gateway)} offers the same tools again, under names that your rules do not match. Remove it: mcpctl client remove ${gateway.client} --entry ${gateway.name} --file ${shortPath(gateway.file)}`;

export const undoLines = (files: UndoneFile[]): string[] =>
  files.flatMap(({ file, exact, restored, left, error }) => {
    const path = shortPath(file);
    if (error) return `${path}: not undone: ${error}`;
    const how = exact ? 'byte for byte' : 'with your later changes kept';
    return [
      ...(restored.length > 0 ? [`${path}: ${restored.join(', ')} given back, ${how}`] : []),
      ...(left.length > 0 ? [`${path}: ${left.join(', ')} left alone, as removed or replaced since`] : []),
    ];
  });
