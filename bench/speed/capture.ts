// What the console's capture costs while nobody watches. It cannot be switched off, so it is timed alone, in process.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InspectedAgent, Inspector, type Agent } from '../../src/mcplocal/inspector/inspector';
import { ToolCallRecording } from '../../src/mcplocal/inspector/recording';
import { TracedCall } from '../../src/mcplocal/pipeline/traced-call';
import type { Scope, ToolCall } from '../../src/mcplocal/pipeline/types';
import type { Stack } from '../../tests/support/stack';
import { interleave, median, repeat, report, target, timed } from './measure';
import { callConcurrently, launch, throughMcpctl } from './routes';

const CALLS = 5000;
const SCOPE: Scope = { spec: {}, login: 'bench', tools: new Map() };

async function microsecondsEach(callTool: (request: ToolCall) => Promise<unknown>): Promise<number> {
  const { signal } = new AbortController();
  const forward: ToolCall['forward'] = async () => ({ content: [{ type: 'text', text: 'Echo: hello' }] });
  const ms = await timed(async () => {
    for (let made = 0; made < CALLS; made++) {
      await callTool({ name: 'echo', arguments: { message: 'hello' }, signal, forward });
      await nextTurn();
    }
  });
  return (ms * 1000) / CALLS;
}

export async function benchCapture(stack: Stack): Promise<void> {
  const inspected = new InspectedAgent(new Inspector(), { id: 'bench' } as Agent);
  const bare = (call: ToolCall): Promise<unknown> => call.forward(call.name, call.arguments);
  async function captured(request: ToolCall): Promise<void> {
    const call = new TracedCall(request);
    const recording = new ToolCallRecording(inspected, inspected.scopeFor(SCOPE), call);
    recording.answered(await call.forward(call.name, call.arguments));
    if (!recording.isPaused) recording.end();
  }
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
