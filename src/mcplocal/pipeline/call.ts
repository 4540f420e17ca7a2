// The last steps of the call path: proxy model, forward, filter.
import { isMasked } from '@mcpctl/shared/mcp/masked';
import { repairToolResult } from '@mcpctl/shared/mcp/repair/results';
import { restoreArgumentNames } from '@mcpctl/shared/mcp/repair/tool';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { Call } from '../proxymodels/api';
import type { Composed } from '../proxymodels/compose';
import { runAddedTool, throughHooks } from '../proxymodels/requests';
import { runStages } from '../proxymodels/stages';
import { intentOf, MIN_BUDGET, readResult } from '../results/filter-result';
import { INTENT } from '../results/intent-argument';
import { withoutStructured } from '../filter/join-parts';
import { refineArguments, type Refined } from '../results/llm/refine';
import { MASKED_NOTE_TOKENS, withMaskedNote } from './masked-note';
import { runStagesForPage } from './page-results';
import { isExact, type Routing } from './routing';
import { READ_RESULT } from '../results/read-arguments';
import { isFinal } from '../filter/result-parts';
import type { FilterSettings } from './rules';
import type { Run } from './run';
import type { ToolCall } from './types';
import { estimateTokens } from '../tokens/estimate';

type NewRun = (settings: FilterSettings) => Run;

async function refine(run: Run, { name, arguments: args }: Call, intent: string): Promise<Refined | undefined> {
  const tool = run.scope.tools.get(name)?.definition;
  const llm = tool && (await run.llm());
  return llm && refineArguments(llm, run.login, tool, args, intent);
}

/** Runs the stages, and adds the note that says how the arguments were changed. */
async function filterRefined(
  run: Run,
  { stages }: Composed,
  request: Call,
  original: ToolResult,
  note: string,
): Promise<ToolResult> {
  run.budget = Math.max(MIN_BUDGET, run.budget - Math.ceil(Buffer.byteLength(note) / 2));
  // Beside structured content, some clients would not show the note.
  const result = withoutStructured(await runStages(run, stages, request, original));
  return { ...result, content: [...(result.content ?? []), { type: 'text', text: note }] };
}

/** `read_result`, or a tool that a proxy model adds. */
async function callOwnTool(newRun: NewRun, { project, added }: Routing, call: ToolCall): Promise<ToolResult> {
  const run = newRun(project.settings);
  run.forward = (name, args) => call.forward(name, args);
  const tool = added.get(call.name);
  const result = await (tool ? runAddedTool(run, call.name, tool, call.arguments) : readResult(run, call.arguments));
  run.finish(call, project.proxyModel, undefined, result);
  return result;
}

async function callServerTool(newRun: NewRun, routing: Routing, call: ToolCall): Promise<ToolResult> {
  const request: Call = { name: routing.aliases.get(call.name) ?? call.name, arguments: call.arguments };
  const { proxyModel, settings, takesIntent } = routing.routeOf(request.name);
  const run = newRun(settings);
  if (takesIntent && call.arguments && INTENT in call.arguments) {
    const { [INTENT]: intent, ...args } = call.arguments;
    run.intent = intentOf(intent);
    request.arguments = args;
  }

  let original: ToolResult | undefined;
  // Proxy model: its hooks may change the request, answer it themselves, or change the result.
  let result = await throughHooks(run, proxyModel, 'callTool', request, async (changed) => {
    const refined = settings.refine && run.intent && !call.reader ? await refine(run, changed, run.intent) : undefined;
    // Forward: to the server, through mcpd.
    const args = refined?.arguments ?? changed.arguments;
    const definition = run.scope.tools.get(changed.name)?.definition;
    original = isExact(proxyModel)
      ? await call.forward(changed.name, args)
      : repairToolResult(await call.forward(changed.name, restoreArgumentNames(definition, args)));
    if (!isFinal(original) || call.parent !== undefined) return original;
    // Filter: the proxy model's stages, which by default cut a large result.
    if (isMasked(original)) run.budget = Math.max(MIN_BUDGET, run.budget - MASKED_NOTE_TOKENS);
    if (call.reader) return await runStagesForPage(run, proxyModel.stages, changed, original, call.reader);
    if (refined) return await filterRefined(run, proxyModel, changed, original, refined.note);
    return await runStages(run, proxyModel.stages, changed, original);
  });
  if (call.parent !== undefined) {
    // A script takes the whole result, and none of it reaches the agent.
    call.report?.({ originalTokens: estimateTokens(result), deliveredTokens: 0 });
    return result;
  }
  if (original && isMasked(original) && isFinal(result)) result = withMaskedNote(result, takesIntent);
  run.finish(call, proxyModel, original, result);
  return result;
}

export function callTool(newRun: NewRun, routing: Routing, call: ToolCall): Promise<ToolResult> {
  const isOwn = routing.added.has(call.name) || (routing.stores && call.name === READ_RESULT);
  return isOwn ? callOwnTool(newRun, routing, call) : callServerTool(newRun, routing, call);
}
