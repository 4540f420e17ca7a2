// Code mode on the call path. `run_code` passes it as a server's tool does, and a script stands where the server would.
import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import type { CodeMode } from '@mcpctl/shared/resources/project-spec';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { codeTool, codeToolName } from '../code/tool';
import { TracedCall } from '../pipeline/traced-call';
import type { Scope, ToolCall } from '../pipeline/types';
import { READ_RESULT } from '../results/read-arguments';

/** The agent's flag turns code mode on, but does not widen a project's read-only form. */
export function codeModeOf({ spec, selection }: Scope): CodeMode | undefined {
  if (spec.codeMode === 'read-only' || selection?.code === 'read-only') return 'read-only';
  return spec.codeMode || selection?.code;
}

/** Made once for each list. */
const extended = new WeakMap<Tool[], Tool[]>();

/** A list with `run_code`, where code mode is on. It takes an intent where results are filtered. */
export function withCodeTool(scope: Scope, tools: Tool[]): Tool[] {
  const mode = codeModeOf(scope);
  if (!mode) return tools;
  const takesIntent = tools.some(({ name }) => name === READ_RESULT);
  if (!extended.has(tools)) extended.set(tools, [...tools, codeTool(scope.tools, mode, takesIntent)]);
  return extended.get(tools)!;
}

/** Any call of an agent that has code mode, since only the search step tells what a `call_tool` stands for. */
export class ScriptableCall extends TracedCall {
  constructor(
    request: ToolCall,
    private readonly scope: Scope,
    private readonly runScript: (code: unknown) => Promise<ToolResult>,
  ) {
    super(request);
  }

  override async forward(name: string, args: Fields | undefined): Promise<ToolResult> {
    if (name !== codeToolName(this.scope.tools)) return super.forward(name, args);
    this.isScript = true;
    const result = await this.runScript(args?.code);
    this.upstream = { name, arguments: args, result };
    return result;
  }
}
