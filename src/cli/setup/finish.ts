// The steps after the test. Every question has been answered by now.
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { projectKind } from '@mcpctl/shared/resources/project';
import { findResource, newManifest } from '../api/requests';
import type { Context } from '../command';
import { addOwnEntry, DEFAULT_ENTRY } from '../editors/own-entry';
import { editProject, withMember, withoutMember } from '../resources/projects';
import { addProvider, warningsFor, type LlmChoice } from './llm';
import type { Undo } from './undo';

export const CLAUDE_FILE = '.mcp.json';

export interface FinalSteps {
  server: string;
  project?: string;
  llm?: LlmChoice;
  claude?: boolean;
}

export interface Summary {
  server: string;
  /** Absent where no test has passed. */
  tools?: string[];
  project?: string;
  provider?: string;
  claudeFile?: string;
  warnings: string[];
}

async function joinProject(api: Endpoint, name: string, server: string, undo: Undo): Promise<void> {
  if (await findResource(api, projectKind, name)) {
    await editProject(api, name, (spec) => withMember(spec, { field: 'servers', name: server }));
    const leave = (): unknown => editProject(api, name, (spec) => withoutMember(spec, `server/${server}`));
    return undo.add(`the change to project "${name}"`, leave);
  }
  await requestJson(api, { path: 'projects', body: newManifest('Project', { name }, { servers: [server] }) });
  undo.add(`project "${name}"`, () => requestJson(api, { method: 'DELETE', path: route`projects/${name}` }));
}

async function connectClaude(context: Context, project: string | undefined, undo: Undo): Promise<void> {
  undo.keepFile(CLAUDE_FILE);
  const name = project || DEFAULT_ENTRY;
  await addOwnEntry(context, { client: 'claude-code', scope: 'project', file: CLAUDE_FILE, name, project });
}

export async function finish(context: Context, api: Endpoint, plan: FinalSteps, undo: Undo): Promise<Summary> {
  const { server, project, llm, claude } = plan;
  const summary: Summary = { server, project, claudeFile: claude ? CLAUDE_FILE : undefined, warnings: [] };
  if (project !== undefined) await joinProject(api, project, server, undo);
  if (claude) await connectClaude(context, project, undo);
  if (llm) {
    const { name, state, message } = await addProvider(context.home, llm, undo);
    summary.provider = name;
    summary.warnings.push(...warningsFor(llm));
    if (state === 'down')
      summary.warnings.push(`provider "${name}" is down, and is passed over until it is up: ${message}`);
  }
  return summary;
}

export function summaryLines({ server, tools, project, provider, claudeFile }: Summary): string[] {
  return [
    `server/${server} created${tools ? `, with ${tools.length} tool(s)` : ', but not seen to work'}`,
    ...(project === undefined ? [] : [`It is in project "${project}"`]),
    ...(provider ? [`Results are filtered with provider "${provider}"`] : []),
    claudeFile
      ? `Claude Code finds it in ${claudeFile}`
      : `To give it to Claude Code: mcpctl claude ${project ? `add ${project}` : 'generate'}`,
  ];
}
