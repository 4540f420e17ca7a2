// What an import prints. It is built from specs whose secrets are already out, and shows no value of env or headers.
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { kindAndName } from '../output/changes';
import { column, formatTable } from '../output/table';
import { wordsOf } from './draft';
import type { ImportPlan } from './plan';
import type { PlanAction } from './plan-servers';
import { placeOf, shortPath, type EntryPlace, type SourceFile } from './sources';

interface ReportItem {
  kind: 'Server' | 'Project';
  name: string;
  action: PlanAction;
  runtime?: string;
  /** What a Server runs, or the servers of a Project. */
  target: string;
  secretKeys?: string[];
  reads?: string[];
  from?: EntryPlace[];
  folder?: string;
}

export interface Report {
  items: ReportItem[];
  skipped: (EntryPlace & { reason: string })[];
  unreadable: { file: string; error: string }[];
  warnings: string[];
}

export const targetOf = (spec: ServerSpec): string =>
  spec.url ?? [spec.image ?? spec.package ?? [], wordsOf(spec)].flat().join(' ');

export function reportOf(plan: ImportPlan, sources: SourceFile[]): Report {
  const servers = plan.servers.map(({ name, action, spec, secretKeys, members }): ReportItem => ({
    kind: 'Server',
    name,
    action,
    runtime: runtimeOf(spec),
    target: targetOf(spec),
    secretKeys,
    reads: [...new Set(members.flatMap(({ reads }) => reads))],
    from: members.map(({ entry }) => placeOf(entry)),
  }));
  const projects = plan.projects.map(({ name, action, folder, servers: names }): ReportItem => ({
    kind: 'Project',
    name,
    action,
    target: names.join(','),
    folder,
  }));
  const changing = plan.servers.filter(({ action }) => action !== 'unchanged');
  return {
    items: [...servers, ...projects],
    skipped: plan.skipped.map(({ entry, reason }) => ({ ...placeOf(entry), reason })),
    unreadable: sources.flatMap(({ file, error }) => (error ? { file, error: error.fullMessage } : [])),
    warnings: [
      ...changing.flatMap(({ name, warnings }) => warnings.map((text) => `${name}: ${text}`)),
      ...plan.warnings,
    ],
  };
}

/** Never cut, since the person is asked to let these commands run. */
export function planLines({ items, skipped, unreadable }: Report): string[] {
  const table = formatTable<ReportItem>(
    [
      { header: 'NAME', value: kindAndName },
      column('action'),
      {
        header: 'FROM',
        value: ({ from, folder }) =>
          folder ? shortPath(folder) : [...new Set(from?.map(({ client }) => client))].join(','),
      },
      { header: 'SECRETS', value: ({ secretKeys }) => secretKeys?.join(',') || '-' },
      column('target'),
    ],
    items,
    true,
  );
  const remarks = [
    ...items.flatMap(({ name, reads }) => (reads?.length ? `${name} takes ${reads.join(', ')} from this machine` : [])),
    ...skipped.map(({ name, file, reason }) => `skipped "${name}" in ${shortPath(file)}: ${reason}`),
    ...unreadable.map(({ error }) => `not read: ${error}`),
  ];
  return [...(items.length > 0 ? table : []), ...(items.length > 0 && remarks.length > 0 ? [''] : []), ...remarks];
}

/** What is left for the person to do. */
export function nextSteps({ servers, projects }: ImportPlan): string[] {
  const entries = servers.flatMap(({ members }) => members.map(({ entry }) => entry));
  const old = entries.filter(({ client, file }) => client !== 'registry' && file !== '-');
  const clients = [...new Set(old.map(({ client }) => client))];
  const files = [...new Set(old.map(({ file }) => file))].map((file) => {
    const names = new Set(old.filter((entry) => entry.file === file).map(({ name }) => name));
    return `  ${shortPath(file)}: ${[...names].join(', ')}`;
  });
  const open = servers.filter(
    ({ spec, secretKeys }) => spec.url && !isLoopback(spec.url) && !spec.oauth && secretKeys.length === 0,
  );
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines] : []);
  return [
    ...section(
      'Log in to the servers that use OAuth:',
      servers.flatMap(({ name, spec }) => (spec.oauth ? `  mcpctl connect ${name}` : [])),
    ),
    ...section(
      'These have no credentials. If one wants a login, run "mcpctl connect NAME":',
      open.map(({ name }) => `  ${name}`),
    ),
    ...section('Your files are unchanged, and still hold these entries and any tokens in them:', files),
    ...section(
      'To switch them to mcpctl under the names that they have, run "mcpctl adopt". Or delete them, and add one entry for all:',
      clients.map((client) => `  mcpctl client add ${client}`),
    ),
    ...(projects.length > 0 ? ['  In the folder of a project, add: --scope project --project NAME'] : []),
  ];
}
