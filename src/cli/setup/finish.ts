// The steps after the test. Every question has been answered by now.
import { spawnSync } from 'node:child_process';
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { projectKind } from '@mcpctl/shared/resources/project';
import { findResource, newManifest } from '../api/requests';
import type { Context } from '../command';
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
  await requestJson(api, {
    method: 'POST',
    path: 'projects',
    body: newManifest('Project', { name }, { servers: [server] }),
  });
  undo.add(`project "${name}"`, () => requestJson(api, { method: 'DELETE', path: route`projects/${name}` }));
}

const claudeCommand = (project?: string): string[] => ['claude', ...(project ? ['add', project] : ['generate'])];

/** In a child process, so that its output stays out of this command's result. */
function connectClaude(project: string | undefined, undo: Undo): void {
  undo.keepFile(CLAUDE_FILE);
  const args = [process.argv[1]!, ...claudeCommand(project), '--file', CLAUDE_FILE];
  const { status, stderr, error } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw error ?? new McpctlError('failed', stderr.replace(/^error: /, '').trim());
}

export async function finish({ home }: Context, api: Endpoint, plan: FinalSteps, undo: Undo): Promise<Summary> {
  const { server, project, llm, claude } = plan;
  const summary: Summary = { server, project, claudeFile: claude ? CLAUDE_FILE : undefined, warnings: [] };
  if (project !== undefined) await joinProject(api, project, server, undo);
  if (claude) connectClaude(project, undo);
  if (llm) {
    const { name, state, message } = await addProvider(home, llm, undo);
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
      : `To give it to Claude Code: mcpctl ${claudeCommand(project).join(' ')}`,
  ];
}
