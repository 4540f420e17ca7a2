import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { Call } from '../proxymodels/api';
import type { StagePlugin } from '../proxymodels/compose';
import { runStages } from '../proxymodels/stages';
import type { Run } from './run';
import type { ToolCall } from './types';

/**
 * A page of an MCP App is a program, and needs its data whole. So the built-in stages, which shorten a result for a
 * model, get only the text that the model alone reads. A user's own stages, which may remove private data, get it all.
 */
export async function runStagesForPage(
  run: Run,
  stages: StagePlugin[],
  call: Call,
  original: ToolResult,
  reader: NonNullable<ToolCall['reader']>,
): Promise<ToolResult> {
  const those = (builtIn: boolean): StagePlugin[] => stages.filter((stage) => stage.builtIn === builtIn);
  const edited = await runStages(run, those(false), call, original);
  const { structuredContent, ...forModel } = edited;
  if (reader === 'page' || structuredContent === undefined) return edited;
  const shortened = await runStages(run, those(true), call, forModel);
  return shortened === forModel ? edited : { ...shortened, structuredContent };
}
