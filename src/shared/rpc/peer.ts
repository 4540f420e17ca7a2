import { MAX_NESTING, nestedTooDeeply } from '../limits';
import { CallSignal, type Signal } from '../signal';
import { errorIn, isWithoutVersion, requestKey, paramsOf } from './envelope';
import { isNestedDeeperThan } from './json';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Fields, type Message, type RequestId } from './messages';

export const CANCELLED = 'notifications/cancelled';

export interface IncomingRequest {
  id: RequestId;
  method: string;
  params: Fields;
  /** Aborted when the sender cancels, or the connection closes. */
  signal: Signal;
  /** The request of ours in whose reply stream it came, where the transport tells. */
  relatedTo?: RequestId;
}

export interface PeerOptions {
  /** May throw to refuse a message. `relatedTo` is the incoming request on whose behalf it is sent. */
  send(message: Message, relatedTo?: RequestId): void;
  onRequest(request: IncomingRequest): Promise<Fields>;
  onNotification(method: string, params: Fields, relatedTo?: RequestId): void;
  /** Makes the ids of outgoing requests strings, so that late answers meant for an earlier peer match none. */
  idPrefix?: string;
  /** Levels allowed on top of MAX_NESTING, for a protocol that wraps other messages. */
  extraNesting?: number;
}

export interface RequestOptions {
  signal?: Signal;
  relatedTo?: RequestId;
  /** From `nextId`, for a caller that must know the id beforehand. */
  id?: RequestId;
}

interface Waiter {
  resolve(result: Fields): void;
  reject(error: unknown): void;
}

/**
 * One end of a JSON-RPC connection, with MCP's cancellation. It reads only the envelope, so that fields and methods
 * which no SDK knows yet pass through the gateway whole.
 */
export class RpcPeer {
  private readonly outgoing = new Map<RequestId, Waiter>();
  private readonly incoming = new Map<RequestId, CallSignal>();
  private counter = 0;
  private closedBy: Error | undefined;

  constructor(private readonly options: PeerOptions) {}

  /** Incoming requests that have not been answered yet. */
  get serving(): number {
    return this.incoming.size;
  }

  nextId(): RequestId {
    this.counter++;
    return this.options.idPrefix ? this.options.idPrefix + this.counter : this.counter;
  }

  request(method: string, params: Fields, options: RequestOptions = {}): Promise<Fields> {
    const { signal, relatedTo, id = this.nextId() } = options;
    if (this.closedBy) return Promise.reject(this.closedBy);
    if (signal?.aborted) return Promise.reject(signal.reason);
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        this.fail(id, signal?.reason);
        const reason = signal?.reason instanceof Error ? signal.reason.message : 'cancelled';
        this.notify(CANCELLED, { requestId: id, reason }, relatedTo);
      };
      const settle = <Value>(finish: (value: Value) => void, value: Value): void => {
        this.outgoing.delete(id);
        signal?.removeEventListener('abort', cancel);
        finish(value);
      };
      this.outgoing.set(id, { resolve: (result) => settle(resolve, result), reject: (error) => settle(reject, error) });
      try {
        this.options.send({ jsonrpc: '2.0', id, method, params }, relatedTo);
        if (this.outgoing.has(id)) signal?.addEventListener('abort', cancel);
      } catch (error) {
        this.fail(id, error);
      }
    });
  }

  /** Returns whether it was sent. Nobody waits for a notification, so one that is refused is no error. */
  notify(method: string, params?: Fields, relatedTo?: RequestId): boolean {
    return this.trySend({ jsonrpc: '2.0', method, ...(params && { params }) }, relatedTo) === undefined;
  }

  /** Ends the wait for an answer that cannot come. Returns whether anyone waited. */
  fail(id: RequestId, error: unknown): boolean {
    const waiter = this.outgoing.get(id);
    waiter?.reject(error);
    return waiter !== undefined;
  }

  refuse(id: unknown, error: unknown): void {
    this.trySend({ jsonrpc: '2.0', id: id as RequestId | null, error: RpcError.from(error).toBody() });
  }

  /** Returns false for a value that is no JSON-RPC message. */
  receive(value: unknown, relatedTo?: RequestId): boolean {
    if (Array.isArray(value)) return value.length > 0 && value.every((item) => isFields(item) && this.receive(item));
    if (!isFields(value)) return false;
    const { id, method } = value;
    const tooDeep = isNestedDeeperThan(value, MAX_NESTING + (this.options.extraNesting ?? 0));
    if (typeof method !== 'string' || value.result || value.error) return this.settle(value, tooDeep);
    if (value.jsonrpc !== '2.0' && !isWithoutVersion(value)) return false;

    const key = requestKey(id);
    const params = paramsOf(value);
    if (id === undefined || method.startsWith('notifications/')) {
      if (method === CANCELLED) this.cancelIncoming(fieldsOf(params));
      else if (!tooDeep) this.options.onNotification(method, fieldsOf(params), relatedTo);
      // A sender that numbers its notifications may wait for an answer.
      if (key !== undefined) this.trySend({ jsonrpc: '2.0', id: id as RequestId, result: {} });
    } else if (key === undefined) return false;
    else if (tooDeep) this.refuse(id, nestedTooDeeply('the request'));
    else if (!isFields(params)) this.refuse(id, new RpcError(RPC_CODES.invalidParams, 'params must be an object'));
    else if (this.incoming.has(key)) this.refuse(id, new RpcError(RPC_CODES.invalidRequest, `id ${key} is in use`));
    else void this.serve(key, id, method, params, relatedTo);
    return true;
  }

  /** Fails all that is waiting, and aborts all that is being served. */
  close(reason: Error): void {
    this.closedBy ??= reason;
    for (const waiter of this.outgoing.values()) waiter.reject(reason);
    for (const signal of this.incoming.values()) signal.abort(reason);
  }

  /** Stops serving a request, which then gets no answer. */
  abandon(id: RequestId, reason: string): void {
    this.incoming.get(id)?.abort(new Error(reason));
  }

  private cancelIncoming({ requestId, reason }: Fields): void {
    const key = requestKey(requestId);
    if (key !== undefined) this.abandon(key, typeof reason === 'string' ? reason : 'cancelled by the caller');
  }

  /** Returns false for a value that is no response, and for an error without an id, which is worth a line in a log. */
  private settle(response: Fields, tooDeep: boolean): boolean {
    const { id, result } = response;
    if (!('result' in response) && !('error' in response)) return false;
    // Some senders turn a numeric id into a string.
    const waiter =
      this.outgoing.get(id as RequestId) ?? (typeof id === 'string' ? this.outgoing.get(Number(id)) : undefined);
    if (response.jsonrpc !== '2.0' && !(waiter && isWithoutVersion(response))) return false;
    const error = tooDeep ? nestedTooDeeply('the answer') : errorIn(response);
    if (error) waiter?.reject(error);
    else waiter?.resolve(fieldsOf(result));
    return requestKey(id) !== undefined;
  }

  private async serve(
    id: RequestId,
    sentId: unknown,
    method: string,
    params: Fields,
    relatedTo?: RequestId,
  ): Promise<void> {
    const signal = new CallSignal();
    this.incoming.set(id, signal);
    try {
      const result = await this.options.onRequest({ id, method, params, signal, relatedTo });
      const refusal = signal.aborted ? undefined : this.trySend({ jsonrpc: '2.0', id: sentId as RequestId, result });
      if (refusal) throw refusal;
    } catch (error) {
      if (!signal.aborted) this.refuse(sentId, error);
    } finally {
      this.incoming.delete(id);
    }
  }

  private trySend(message: Message, relatedTo?: RequestId): unknown {
    try {
      if (!this.closedBy) this.options.send(message, relatedTo);
      return this.closedBy;
    } catch (error) {
      return error;
    }
  }
}
