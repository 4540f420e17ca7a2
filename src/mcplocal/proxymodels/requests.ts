// The way of a call, a prompt and a read through a proxy model.
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { failureResult, textResult, isFinal } from '../filter/result-parts';
import type { PluginTool, Composed } from './compose';
import { HookContext, type HookRequest } from './context';
import { around, inputFor, reportFault, runHook, type AroundKind } from './hooks';
import { SHAPES } from './shapes';

const KINDS = {
  callTool: {
    hook: 'callTool',
    request: SHAPES.call,
    result: SHAPES.toolResult,
    final: (result) => (!isFinal(result) ? undefined : result.content ? result : { ...result, content: [] }),
  },
  getPrompt: {
    hook: 'getPrompt',
    request: SHAPES.call,
    result: SHAPES.promptResult,
    final: (result) => (Array.isArray(result.messages) ? result : undefined),
  },
  readResource: {
    hook: 'readResource',
    request: SHAPES.uri,
    result: SHAPES.resourceResult,
    final: (result) => (Array.isArray(result.contents) ? result : undefined),
  },
} satisfies Record<string, AroundKind<Fields>>;

/** Passes a request through each proxy model that has the hook, outermost first, and then to `last`. */
export function throughHooks<Request>(
  run: HookRequest,
  composed: Composed,
  name: keyof typeof KINDS,
  request: Request,
  last: (request: Request) => Promise<Fields>,
  from = 0,
): Promise<Fields> {
  const at = composed.proxyModels.findIndex(({ definition }, index) => index >= from && definition[name]);
  const proxyModel = composed.proxyModels[at];
  if (!proxyModel) return last(request);
  return around<Request, Fields>(
    run,
    proxyModel,
    KINDS[name],
    request,
    (given, next) => proxyModel.definition[name]!(given as never, next as never, new HookContext(run, proxyModel)),
    (changed) => throughHooks(run, composed, name, changed, last, at + 1),
  );
}

/** There is no server to fall back on, so a failure is the result. */
export async function runAddedTool(
  run: HookRequest,
  name: string,
  { plugin, tool }: PluginTool,
  args: Fields = {},
): Promise<ToolResult> {
  try {
    const work = (): unknown => tool.run(inputFor(plugin, args), new HookContext(run, plugin));
    const result = await runHook<ToolResult | string>(run, plugin, SHAPES.resultOrText, work);
    if (result === undefined) throw new Error('it returned nothing');
    return typeof result === 'string' ? textResult(result) : result;
  } catch (error) {
    run.signal.throwIfAborted();
    if (!plugin.builtIn) reportFault(run, plugin, name, error);
    return failureResult(name, error);
  }
}
