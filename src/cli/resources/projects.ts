import { isDeepStrictEqual } from 'node:util';
import type { Change } from '@mcpctl/shared/api';
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { retry } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { findKind } from '@mcpctl/shared/resources/kinds';
import type { Project } from '@mcpctl/shared/resources/project';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import { splitOnce } from '@mcpctl/shared/split-once';
import { didYouMean } from '@mcpctl/shared/suggest';
import { findResource } from '../api/requests';

const MAX_ATTEMPTS = 10;
const FIELDS = ['servers', 'profiles', 'prompts'] as const;
type Field = (typeof FIELDS)[number];

export interface ProjectEntry {
  field: Field;
  name: string;
}

/** What `NAME` or `KIND/NAME` can stand for. */
function readingsOf(word: string): ProjectEntry[] {
  const [first, name] = splitOnce(word, '/');
  if (name === undefined) return FIELDS.map((field) => ({ field, name: first }));
  const field = FIELDS.find((each) => each === findKind(first)?.plural);
  if (field) return [{ field, name }];
  throw new McpctlError('usage', `a project holds no "${first}"`, 'Write server/NAME, profile/NAME or prompt/NAME.');
}

function onlyOne(word: string, found: ProjectEntry[]): ProjectEntry | undefined {
  if (found.length < 2) return found[0];
  const choices = found.map(({ field, name }) => `${field.slice(0, -1)}/${name}`);
  throw new McpctlError('usage', `"${word}" names more than one thing`, `Write ${choices.join(' or ')}.`);
}

export async function findMember(api: Endpoint, word: string): Promise<ProjectEntry> {
  const readings = readingsOf(word);
  // KIND/NAME needs no look-up, which the user may not be allowed. mcpd checks that it exists.
  if (readings.length === 1) return readings[0]!;
  const found = await Promise.all(readings.map(({ field, name }) => findResource(api, findKind(field)!, name)));
  const member = onlyOne(
    word,
    readings.filter((_, index) => found[index]),
  );
  if (member) return member;
  throw new McpctlError(
    'not_found',
    `there is no server, profile or prompt "${word}"`,
    'See: mcpctl get servers,profiles,prompts',
  );
}

export function withMember(spec: ProjectSpec, { field, name }: ProjectEntry): ProjectSpec {
  return spec[field]?.includes(name) ? spec : { ...spec, [field]: [...(spec[field] ?? []), name] };
}

export function withoutMember(spec: ProjectSpec, word: string): ProjectSpec {
  const member = onlyOne(
    word,
    readingsOf(word).filter(({ field, name }) => spec[field]?.includes(name)),
  );
  if (!member) {
    const members = FIELDS.flatMap((field) => spec[field] ?? []);
    const hint = `It has: ${members.join(', ') || 'nothing'}.`;
    throw new McpctlError('not_found', `the project has no "${word}"${didYouMean(word, members)}`, hint);
  }
  const { field, name } = member;
  if (field === 'profiles' && spec.filter?.rules?.some(({ server }) => server === name)) {
    const hint = 'Take both out with "mcpctl get project NAME -o yaml" and "mcpctl apply".';
    throw new McpctlError('conflict', `the project has a filter rule for profile "${name}"`, hint);
  }
  return { ...spec, [field]: spec[field]!.filter((each) => each !== name) };
}

/** Edits the project as it stands. If somebody else writes first, the edit is made again on what they wrote. */
export function editProject(
  api: Endpoint,
  name: string,
  edit: (spec: ProjectSpec) => ProjectSpec,
  dryRun?: boolean,
): Promise<Change> {
  const path = route`projects/${name}`;
  const attempt = async (): Promise<Change> => {
    const project = await requestJson<Project>(api, { path });
    const spec = edit(project.spec);
    const subject = { kind: project.kind, name: project.metadata.name };
    if (isDeepStrictEqual(spec, project.spec)) return { ...subject, action: 'unchanged' };
    await requestJson(api, { method: 'PUT', path, query: { dryRun }, body: { ...project, spec } });
    return { ...subject, action: 'configured' };
  };
  return retry(attempt, (error, failures) =>
    McpctlError.from(error).code === 'conflict' && failures < MAX_ATTEMPTS ? Math.random() * 20 * failures : undefined,
  );
}
