import { basename, dirname } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { newManifest, type NewManifest } from '../api/requests';
import { convertEntries, type ConvertOptions, type LeftEntry } from './convert';
import { dryRunRefusal, type Destination } from './destination';
import { candidatesFor } from './names';
import { ORIGIN, originOf, planServers, type PlanAction, type PlannedServer } from './plan-servers';
import type { ClientEntry } from './sources';

export interface PlannedProject {
  name: string;
  action: PlanAction;
  folder: string;
  servers: string[];
  manifests: NewManifest[];
}

export interface ImportPlan {
  servers: PlannedServer[];
  projects: PlannedProject[];
  skipped: LeftEntry[];
  warnings: string[];
}

/** A Project that an earlier import made gains servers and loses nothing. Any other is left alone. */
function planProject(folder: string, members: string[], { projects }: Destination, taken: string[]): PlannedProject {
  const existing = projects.find((project) => originOf(project) === folder);
  const candidates = candidatesFor(basename(folder), basename(dirname(folder)), folder);
  const name = existing?.metadata.name ?? candidates.find((each) => !taken.includes(each)) ?? candidates.at(-1)!;
  const servers = [...new Set([...(existing?.spec.servers ?? []), ...members])];
  const metadata = existing?.metadata ?? { name, annotations: { [ORIGIN]: folder } };
  const action = !existing ? 'create' : servers.length === existing.spec.servers?.length ? 'unchanged' : 'update';
  const manifests = [newManifest('Project', metadata, { ...existing?.spec, servers })];
  return { name, action, folder, servers, manifests };
}

export const manifestsOf = (planned: (PlannedServer | PlannedProject)[]): NewManifest[] =>
  planned.filter(({ action }) => action !== 'unchanged').flatMap(({ manifests }) => manifests);

export async function planImport(
  entries: ClientEntry[],
  destination: Destination,
  settings: Omit<ConvertOptions, 'isLocal'>,
  overwrite = false,
): Promise<ImportPlan> {
  const { converted, skipped } = await convertEntries(entries, destination, settings);
  const { servers, skipped: refused } = await planServers(converted, destination, { overwrite });
  const plan: ImportPlan = { servers, projects: [], skipped: [...skipped, ...refused], warnings: [] };

  const taken = destination.projects.map(({ metadata }) => metadata.name);
  for (const folder of new Set(servers.flatMap(({ members }) => members.flatMap(({ entry }) => entry.folder ?? [])))) {
    const own = servers.filter(({ members }) => members.some(({ entry }) => entry.folder === folder));
    const project = planProject(
      folder,
      own.map(({ name }) => name),
      destination,
      taken,
    );
    const reply =
      project.action === 'unchanged' ? undefined : await dryRunRefusal(destination, manifestsOf([...own, project]));
    if (reply instanceof McpctlError) plan.warnings.push(`no project for ${folder}: ${reply.message}`);
    else plan.projects.push(project);
    taken.push(project.name);
  }
  return plan;
}
