import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { Call } from '../proxymodels/api';
import type { Composed } from '../proxymodels/compose';
import { runAddedTool, throughHooks } from '../proxymodels/requests';
import { runStages } from '../proxymodels/stages';
import { intentOf, MIN_BUDGET, readResult } from '../results/filter-result';
import { INTENT } from '../results/intent-argument';
import { withoutStructured } from '../filter/join-parts';
import { refineArguments, type Refined } from '../results/llm/refine';
import type { Routing } from './routing';
import { READ_RESULT } from '../results/read-arguments';
import { isFinal } from '../filter/result-parts';
import { Run, type Services, type ConnectionState } from './run';
import type { Scope, ToolCall } from './types';

async function refine(run: Run, { name, arguments: args }: Call, intent: string): Promise<Refined | undefined> {
  const tool = run.scope.tools.get(name)?.definition;
  const model = tool && (await run.llm());
  return model && refineArguments(model, run.scope.login, tool, args, intent);
}

/** The innermost step: the server's answer, before and after the stages. */
async function askServer(run: Run, model: Composed, call: ToolCall, request: Call): Promise<[ToolResult, ToolResult]> {
  const refined = run.settings.refine && run.intent ? await refine(run, request, run.intent) : undefined;
  const original = await call.forward(request.name, refined?.arguments ?? request.arguments);
  if (!isFinal(original)) return [original, original];
  if (!refined) return [original, await runStages(run, model.stages, request, original)];

  // The note counts towards the budget. Beside structured content, some clients would not show it.
  run.budget = Math.max(MIN_BUDGET, run.budget - Math.ceil(Buffer.byteLength(refined.note) / 2));
  const result = withoutStructured(await runStages(run, model.stages, request, original));
  return [original, { ...result, content: [...(result.content ?? []), { type: 'text', text: refined.note }] }];
}

export async function callTool(
  services: Services,
  session: ConnectionState,
  scope: Scope,
  plan: Routing,
  call: ToolCall,
): Promise<ToolResult> {
  const added = plan.added.get(call.name);
  if (added || (plan.stores && call.name === READ_RESULT)) {
    const run = new Run(services, session, scope, plan.project.settings, call.signal);
    run.forward = call.forward;
    const result = await (added
      ? runAddedTool(run, call.name, added, call.arguments)
      : readResult(run, call.arguments));
    run.finish(call, plan.project.model, undefined, result);
    return result;
  }

  const request: Call = { name: plan.aliases.get(call.name) ?? call.name, arguments: call.arguments };
  const { model, settings, takesIntent } = plan.routeOf(request.name);
  const run = new Run(services, session, scope, settings, call.signal);
  if (takesIntent && call.arguments && INTENT in call.arguments) {
    const { [INTENT]: intent, ...args } = call.arguments;
    [run.intent, request.arguments] = [intentOf(intent), args];
  }
  let original: ToolResult | undefined;
  const result = await throughHooks(run, model, 'callTool', request, async (changed) => {
    const results = await askServer(run, model, call, changed);
    original = results[0];
    return results[1];
  });
  run.finish(call, model, original, result);
  return result;
}
