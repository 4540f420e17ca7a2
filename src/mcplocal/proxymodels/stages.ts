import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { withoutStructured } from '../filter/join-parts';
import { textPartOf, withPart, withText } from '../filter/result-parts';
import type { Call } from './api';
import type { StagePlugin } from './compose';
import { cached, HookContext, type HookRequest } from './context';
import { inputFor, reportFault, runHook } from './hooks';
import { SHAPES } from './shapes';

/** Some clients show their LLM only `structuredContent`, so it is treated as one more text, and is dropped where any text changes. */
async function eachText(
  run: HookRequest,
  stage: StagePlugin,
  context: HookContext,
  result: ToolResult,
): Promise<ToolResult> {
  const plain = withoutStructured(result);
  const content = [];
  for (const block of plain.content ?? []) {
    const before = textPartOf(block)?.text;
    const work = (): unknown => stage.definition.text!(before!, context);
    const after = before === undefined ? undefined : await runHook<string>(run, stage, SHAPES.text, work);
    content.push(after === undefined || after === before ? block : withPart(block, after));
  }
  return content.every((block, at) => block === plain.content![at]) ? result : { ...plain, content };
}

async function transform(run: HookRequest, stage: StagePlugin, call: Call, result: ToolResult): Promise<ToolResult> {
  const context = new HookContext(run, stage, call);
  if (stage.definition.text) return eachText(run, stage, context, result);
  const input = inputFor(stage, result.content ? result : { ...result, content: [] });
  const work = (): unknown => stage.definition.result!(input as never, context);
  const output = await runHook<ToolResult | string>(run, stage, SHAPES.resultOrText, work);
  if (typeof output === 'string') return withText(result, output);
  return output === undefined || output === input ? result : output;
}

/** A stage that fails is passed over, and the next gets what that one got. */
export async function runStages(
  run: HookRequest,
  stages: StagePlugin[],
  call: Call,
  given: ToolResult,
): Promise<ToolResult> {
  let result = given;
  for (const stage of stages) {
    const input = result;
    const start = performance.now();
    let hit: boolean | undefined;
    try {
      if (stage.definition.cache) {
        const key = [stage.options, call, run.intent, run.budget, run.settings, input];
        ({ value: result, hit } = await cached(run, stage, key, () => transform(run, stage, call, input)));
      } else result = await transform(run, stage, call, input);
    } catch (error) {
      reportFault(run, stage, stage.definition.text ? 'text' : 'result', error);
    }
    run.stages.push({ name: stage.name, ms: performance.now() - start, cached: hit });
  }
  return result;
}
