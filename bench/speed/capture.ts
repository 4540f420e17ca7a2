// What the console's capture costs while nobody watches. It cannot be switched off, so it is timed alone, in process.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Inspector } from '../../src/mcplocal/inspector/inspector';
import type { Connection } from '../../src/mcplocal/mcp/connection';
import type { PipelineConnection, Scope, ToolCall } from '../../src/mcplocal/pipeline/types';
import type { Stack } from '../../tests/support/stack';
import { interleave, median, repeat, report, target, timed } from './measure';
import { callConcurrently, launch, throughMcpctl } from './routes';

const CALLS = 5000;
const SCOPE: Scope = { spec: {}, login: 'bench', tools: new Map() };

async function microsecondsEach(pipeline: PipelineConnection): Promise<number> {
  const { signal } = new AbortController();
  const forward: ToolCall['forward'] = async () => ({ content: [{ type: 'text', text: 'Echo: hello' }] });
  const ms = await timed(async () => {
    for (let made = 0; made < CALLS; made++) {
      await pipeline.callTool(SCOPE, { name: 'echo', arguments: { message: 'hello' }, signal, forward });
      await nextTurn();
    }
  });
  return (ms * 1000) / CALLS;
}

export async function benchCapture(stack: Stack): Promise<void> {
  const bare = { callTool: (_scope, call) => call.forward(call.name, call.arguments) } as PipelineConnection;
  const captured = new Inspector().attach({ id: 'bench' } as unknown as Connection, bare);
  const times = await interleave(15, {
    bare: () => microsecondsEach(bare),
    captured: () => microsecondsEach(captured),
  });
  const capture = median(times.captured) - median(times.bare);

  const agent = await launch(stack, throughMcpctl('default'));
  await callConcurrently(agent, CALLS);
  const call = 1000 * median(await repeat(1000, () => timed(() => agent.echo())));
  await agent.client.close();
  report('Unwatched capture', 'µs', { capture, 'whole call': call });
  target('capture / call', capture / call, 'at most', 0.01);
}
