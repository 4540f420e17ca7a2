import { randomBytes } from 'node:crypto';
import { deferred, unlessAborted, type Deferred } from '@mcpctl/shared/async';
import { metaOf, PROGRESS } from '@mcpctl/shared/mcp/protocol';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { toAbortSignal } from '@mcpctl/shared/signal';
import type { AgentChannel } from '../context';
import type { WireRequest } from './common';

const STATE_PREFIX = 'mcpctl-held-';
const HOLD_TIMEOUT_MS = 10 * 60_000;

type Work = (channel: AgentChannel, signal: AbortSignal) => Promise<Fields>;

interface Question extends Deferred<Fields> {
  request: { method: string; params: Fields };
}

const subjectOf = ({ method, params }: WireRequest): string =>
  JSON.stringify([method, params.name, params.uri, params.taskId]);

/** One call to a server, which can span several requests of the agent. */
class HeldCall {
  readonly controller = new AbortController();
  readonly subject: string;
  private readonly result: Promise<Fields>;
  private readonly questions = new Map<string, Question>();
  private asked = 0;
  private round: { request: WireRequest; interrupt(): void } | undefined;

  constructor(request: WireRequest, work: Work) {
    this.subject = subjectOf(request);
    this.result = work({ notify: this.notify, ask: this.ask }, this.controller.signal);
  }

  /** Takes the agent's answers, and returns the result, or undefined where there are (still) questions. */
  async advance(request: WireRequest): Promise<Fields | undefined> {
    for (const [key, answer] of Object.entries(fieldsOf(request.params.inputResponses))) {
      if (!isFields(answer)) continue;
      this.questions.get(key)?.resolve(answer);
      this.questions.delete(key);
    }
    if (this.questions.size > 0) return undefined;

    const cancel = (): void => this.controller.abort(request.signal.reason);
    request.signal.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.round = { request, interrupt: () => resolve(undefined) };
        this.result.then(resolve, reject);
      });
    } finally {
      this.round = undefined;
      request.signal.removeEventListener('abort', cancel);
    }
  }

  get inputRequests(): Fields {
    return Object.fromEntries([...this.questions].map(([key, { request }]) => [key, request]));
  }

  /** Each request of the agent has a progress token of its own. */
  private readonly notify: AgentChannel['notify'] = (method, params) => {
    const request = this.round?.request;
    const { progressToken } = metaOf(request?.params ?? {});
    if (method !== PROGRESS) request?.notify(method, params);
    else if (progressToken !== undefined) request?.notify(method, { ...params, progressToken });
  };

  private readonly ask: AgentChannel['ask'] = (method, params, signal) => {
    const key = `input-${++this.asked}`;
    const question = { ...deferred<Fields>(), request: { method, params } };
    this.questions.set(key, question);
    this.round?.interrupt();
    const either = AbortSignal.any([toAbortSignal(signal), this.controller.signal]);
    return unlessAborted(question.promise, either).finally(() => this.questions.delete(key));
  };
}

/**
 * A server on protocol 2025-11-25 sends a request in the middle of a call and waits, but an agent on 2026-07-28 takes
 * questions only in a result. So the call is held open here, under a random single-use `requestState`, until the
 * agent calls again with its answers. The tool runs once.
 */
export class HeldCalls {
  private readonly held = new Map<string, { call: HeldCall; timer: NodeJS.Timeout }>();

  get size(): number {
    return this.held.size;
  }

  async run(request: WireRequest, work: Work): Promise<Fields> {
    const call = this.take(request) ?? new HeldCall(request, work);
    const result = await call.advance(request);
    if (result) return result;

    const requestState = STATE_PREFIX + randomBytes(18).toString('base64url');
    const timer = setTimeout(() => this.release(requestState, 'the agent did not answer'), HOLD_TIMEOUT_MS).unref();
    this.held.set(requestState, { call, timer });
    return { resultType: 'input_required', inputRequests: call.inputRequests, requestState };
  }

  close(): void {
    for (const state of this.held.keys()) this.release(state, 'the agent disconnected');
  }

  private take(request: WireRequest): HeldCall | undefined {
    const state = request.params.requestState;
    if (typeof state !== 'string' || !state.startsWith(STATE_PREFIX)) return undefined;
    const entry = this.held.get(state);
    if (entry?.call.subject !== subjectOf(request)) {
      throw new RpcError(
        RPC_CODES.invalidParams,
        'requestState has expired or belongs to another call; start the call anew',
      );
    }
    clearTimeout(entry.timer);
    this.held.delete(state);
    return entry.call;
  }

  private release(state: string, reason: string): void {
    const entry = this.held.get(state);
    clearTimeout(entry?.timer);
    this.held.delete(state);
    entry?.call.controller.abort(new Error(reason));
  }
}
