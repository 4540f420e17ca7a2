// Carries a call across the protocol generations, where the agent and the server speak different ones.
import { setTimeout as sleep } from 'node:timers/promises';
import { META, TASKS_EXTENSION, withoutMeta } from '@mcpctl/shared/mcp/protocol';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { fieldsOf, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import type { ActiveCall } from './active-call';
import { ServerError } from './instance-output';
import type { UpstreamSession } from './session';

const MAX_INPUT_ROUNDS = 20;

async function answerAll(call: ActiveCall, inputRequests: unknown): Promise<Fields> {
  const answers: [string, Fields][] = [];
  for (const [key, request] of Object.entries(fieldsOf(inputRequests))) {
    const { method, params } = fieldsOf(request);
    const question = fieldsOf(params);
    // 2025-11-25 demands an id for an elicitation by URL.
    answers.push([
      key,
      await call.ask(String(method), question.mode === 'url' ? { elicitationId: key, ...question } : question),
    ]);
  }
  return Object.fromEntries(answers);
}

/** Answers a new server's `input_required` by asking an old agent, round by round. */
async function fulfilInput(
  session: UpstreamSession,
  call: ActiveCall,
  method: string,
  params: Fields,
  capabilities: Fields,
): Promise<Fields> {
  let result = await session.send(call, method, params, capabilities);
  for (let round = 0; result.resultType === 'input_required'; round++) {
    if (round === MAX_INPUT_ROUNDS) {
      throw new ServerError(
        'tool_failed',
        `server "${call.server}" asked for input more than ${MAX_INPUT_ROUNDS} times`,
      );
    }
    const inputResponses = await answerAll(call, result.inputRequests);
    // A round with no question is the server's way to say "not yet".
    if (Object.keys(inputResponses).length === 0) await sleep(250, undefined, { signal: call.signal.abortSignal });
    result = await session.send(
      call,
      method,
      { ...params, inputResponses, requestState: result.requestState },
      capabilities,
    );
  }
  return result;
}

/** Runs `work` for a task, and cancels the task where the caller gives up meanwhile. */
async function watchTask(
  session: UpstreamSession,
  call: ActiveCall,
  taskId: unknown,
  work: () => Promise<Fields>,
): Promise<Fields> {
  try {
    return await work();
  } catch (error) {
    if (call.signal.aborted) void Promise.allSettled([session.request('tasks/cancel', { taskId })]);
    throw error;
  }
}

/** Runs a new server's task-only tool to its end, for an agent that has no such tasks. */
async function awaitModernTask(session: UpstreamSession, call: ActiveCall, params: Fields): Promise<Fields> {
  const capabilities = { ...call.exchange.capabilities, extensions: { [TASKS_EXTENSION]: {} } };
  let task = await fulfilInput(session, call, 'tools/call', params, capabilities);
  if (task.resultType !== 'task') return task;
  const { taskId } = task;
  return watchTask(session, call, taskId, async () => {
    for (;;) {
      task = await session.send(call, 'tasks/get', { taskId }, capabilities);
      call.sawProgress();
      if (task.status === 'completed') return fieldsOf(task.result);
      if (task.status === 'failed' || task.status === 'cancelled') {
        const { code, message, data } = fieldsOf(task.error);
        throw new RpcError(Number(code ?? RPC_CODES.internal), String(message ?? `the task was ${task.status}`), data);
      }
      if (task.status === 'input_required') {
        await session.send(
          call,
          'tasks/update',
          { taskId, inputResponses: await answerAll(call, task.inputRequests) },
          capabilities,
        );
      }
      await sleep(Math.min(Math.max(Number(task.pollIntervalMs) || 500, 50), 5000), undefined, {
        signal: call.signal.abortSignal,
      });
    }
  });
}

/** Runs an old server's task-only tool to its end, for an agent that did not ask for a task. */
async function awaitLegacyTask(session: UpstreamSession, call: ActiveCall, params: Fields): Promise<Fields> {
  const created = session.tasks.review(
    call.exchange,
    'tools/call',
    params,
    await session.send(call, 'tools/call', { ...params, task: {} }),
  );
  const { taskId } = fieldsOf(created.task);
  if (taskId === undefined) return created;
  const result = await watchTask(session, call, taskId, () => session.send(call, 'tasks/result', { taskId }));
  return withoutMeta(result, [META.relatedTask]);
}

/** An old server passes a refusal on as any error, where a new agent is owed the name of the capability it lacks. */
function nameMissingCapability({ missingCapability }: ActiveCall, error: unknown): never {
  if (!missingCapability || !(error instanceof RpcError)) throw error;
  throw new RpcError(RPC_CODES.missingCapability, error.message, { requiredCapabilities: missingCapability });
}

const lacksTasks = (error: unknown): boolean =>
  error instanceof RpcError &&
  error.code === RPC_CODES.missingCapability &&
  TASKS_EXTENSION in fieldsOf(fieldsOf(fieldsOf(error.data).requiredCapabilities).extensions);

export async function forward(
  session: UpstreamSession,
  call: ActiveCall,
  method: string,
  params: Fields,
  tool?: Tool,
): Promise<Fields> {
  if (!session.modern) {
    const needsTask = fieldsOf(tool?.execution).taskSupport === 'required' && params.task === undefined;
    const answer = needsTask ? awaitLegacyTask(session, call, params) : session.send(call, method, params);
    return call.exchange.modern ? answer.catch((error: unknown) => nameMissingCapability(call, error)) : answer;
  }
  if (call.exchange.modern) return session.send(call, method, params);
  if (method === 'ping') return session.request('server/discover').then(() => ({}));

  const { task: _task, ...plain } = params;
  const { tasks: _tasks, ...capabilities } = call.exchange.capabilities;
  const {
    resultType: _type,
    ttlMs: _ttl,
    cacheScope: _scope,
    ...result
  } = await fulfilInput(session, call, method, plain, capabilities).catch((error: unknown) => {
    // The server refuses this before it runs anything, so the second attempt is the first run.
    if (lacksTasks(error)) return awaitModernTask(session, call, plain);
    throw error;
  });
  return result;
}
