// Jobs as tools, which mcpd offers under its own name in a project with `jobs: true`.
import { z } from 'zod';
import type { Job } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { prefixedName } from '@mcpctl/shared/mcp/names';
import { LEGACY_VERSIONS } from '@mcpctl/shared/mcp/protocol';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { projectKind } from '@mcpctl/shared/resources/project';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { membersOf } from '../resources/runnables';
import { overriddenCatalogue } from '../resources/tool-overrides';
import { parseInput } from '../resources/validation';
import { listingOf } from '../upstream/catalogues';
import { cancelJob, getJob, listJobs, startJob, type Requester } from './operations';

interface ToolContext {
  requester: Requester;
  project: string;
  spec: ProjectSpec;
  signal: AbortSignal;
}

interface JobTool {
  description: string;
  input: z.ZodType;
  run(context: ToolContext, args: unknown): Promise<ToolResult>;
}

function jobTool<Input>(
  description: string,
  input: z.ZodType<Input>,
  run: (context: ToolContext, args: Input) => Promise<ToolResult>,
): JobTool {
  return { description, input, run: (context, args) => run(context, parseInput(input, args)) };
}

function summary(...jobs: Job[]): ToolResult {
  const line = ({ id, state, server, tool, error, progress }: Job): string => {
    const detail = state === 'running' ? progress : error;
    return `${id} ${state} ${server}/${tool}${detail ? `: ${detail}` : ''}`;
  };
  return { content: [{ type: 'text', text: jobs.map(line).join('\n') || 'No jobs.' }] };
}

/** The server and its name for a tool, from the name that the agent sees. */
function findTool({ requester: { deps }, spec }: ToolContext, listed: string): { server: string; tool: string } {
  for (const server of membersOf(spec)) {
    const runnable = deps.registry.runnable(server);
    const catalogue = deps.catalogues.get(runnable)?.catalogue;
    const tools = catalogue ? overriddenCatalogue(runnable.spec, catalogue).tools : [];
    const tool = tools.find(({ name }) => (spec.toolNames === 'plain' ? name : prefixedName(server, name)) === listed);
    if (tool) return { server, tool: tool.name };
  }
  throw new McpctlError('not_found', `there is no tool "${listed.slice(0, 200)}"`, 'Give its name as it is listed.');
}

const TOOLS: Record<string, JobTool> = {
  start_job: jobTool(
    'Runs another tool in the background, and returns a job id at once.',
    z.object({ tool: z.string(), arguments: z.looseObject({}).optional() }),
    async (context, { tool, arguments: { _intent, ...args } = {} }) =>
      summary(
        await startJob(context.requester, { ...findTool(context, tool), arguments: args, project: context.project }),
      ),
  ),
  get_job: jobTool(
    "Returns a job's result, or its state while it runs. Without an id, lists your jobs.",
    z.object({ id: z.string().optional(), waitSeconds: z.number().min(0).max(50).optional() }),
    async ({ requester, signal }, { id, waitSeconds = 0 }) => {
      if (id === undefined) return summary(...(await listJobs(requester, false)).slice(0, 50));
      const job = await getJob(requester, id, waitSeconds * 1000, signal);
      return job.result ?? { ...summary(job), isError: job.state !== 'running' };
    },
  ),
  cancel_job: jobTool('Cancels a job.', z.object({ id: z.string() }), async ({ requester }, { id }) =>
    summary(await cancelJob(requester, id)),
  ),
};

export const JOB_TOOLS = listingOf({
  protocolVersion: LEGACY_VERSIONS[0],
  capabilities: { tools: {} },
  tools: Object.entries(TOOLS).map(([name, { description, input }]) => {
    const { $schema: _dialect, ...inputSchema } = z.toJSONSchema(input, { io: 'input' });
    return { name, description, inputSchema };
  }),
  prompts: [],
  resources: [],
  resourceTemplates: [],
});

export async function callJobTool(
  requester: Requester,
  project: string | undefined,
  params: Fields,
  signal: AbortSignal,
): Promise<ToolResult> {
  const spec = project === undefined ? undefined : requester.deps.registry.get(projectKind, project).spec;
  const name = String(params.name);
  if (!spec?.jobs || !Object.hasOwn(TOOLS, name)) {
    throw new McpctlError(
      'not_found',
      `mcpd offers no tool "${name.slice(0, 200)}" here`,
      'Jobs need "jobs: true" in the project.',
    );
  }
  return TOOLS[name]!.run({ requester, project: project!, spec, signal }, params.arguments);
}
