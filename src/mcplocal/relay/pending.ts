import type { McpctlError } from '@mcpctl/shared/errors';
import { endOfString } from '@mcpctl/shared/rpc/json';
import { idAtEdges } from '@mcpctl/shared/rpc/lines';
import { fieldsOf, RpcError, type RequestId } from '@mcpctl/shared/rpc/messages';

/** Requests that change nothing, and so can be put to the next daemon. */
const REPEATABLE = /^(initialize|ping|server\/discover|subscriptions\/listen|logging\/setLevel|.*\/list)$/;
const SCALAR = /"(?:[^"\\]|\\.)*"|[^,}]*/;

export function errorLine(id: RequestId | null, error: McpctlError): string {
  return JSON.stringify({ jsonrpc: '2.0', id, error: RpcError.from(error).toBody() });
}

/** The id of a response. Parsing would cost the memory of a whole result, so this reads only the outermost keys. */
function answeredId(line: string): RequestId | undefined {
  const token = /["{}[\]]/g;
  let depth = 0;
  let id: RequestId | undefined;
  let isResponse = false;
  while ((id === undefined || !isResponse) && token.test(line)) {
    const start = token.lastIndex;
    const character = line[start - 1]!;
    if (character !== '"') {
      depth += '{['.includes(character) ? 1 : -1;
      continue;
    }
    token.lastIndex = endOfString(line, start);
    const key = depth === 1 && line[token.lastIndex] === ':' && line.slice(start, token.lastIndex - 1);
    if (key === 'id') id = JSON.parse(SCALAR.exec(line.slice(token.lastIndex + 1))![0]) as RequestId;
    isResponse ||= key === 'result' || key === 'error';
  }
  return isResponse ? id : undefined;
}

/** The agent's requests that have no answer yet, so that none is left hanging when the daemon goes away. */
export class PendingRequests {
  /** With its line where it can be repeated. */
  private readonly requests = new Map<RequestId, { method: string; line?: string }>();

  /** Whether an answer is due. A stream of change notices never has one. */
  get waiting(): boolean {
    return [...this.requests.values()].some(({ method }) => method !== 'subscriptions/listen');
  }

  get onlyRepeatable(): boolean {
    return [...this.requests.values()].every(({ line }) => line !== undefined);
  }

  fromAgent(line: string): void {
    let parsed: unknown;
    try {
      parsed = JSON.parse(line);
    } catch {
      // The daemon answers it with a parse error.
      return;
    }
    for (const message of Array.isArray(parsed) ? parsed : [parsed]) {
      const { id, method, params } = fieldsOf(message);
      if (method === 'notifications/cancelled') this.requests.delete(fieldsOf(params).requestId as RequestId);
      else if (typeof method === 'string' && (typeof id === 'string' || typeof id === 'number')) {
        this.requests.set(id, { method, line: message === parsed && REPEATABLE.test(method) ? line : undefined });
      }
    }
  }

  fromDaemon(line: string): void {
    const id = answeredId(line);
    if (id !== undefined) this.requests.delete(id);
  }

  /** Forgets all requests. Returns the error lines for the agent, and with `repeat` the lines to send again. */
  drain(error: McpctlError, repeat: boolean): { errors: string[]; again: string[] } {
    const all = [...this.requests];
    this.requests.clear();
    return {
      errors: all.filter(([, { line }]) => !repeat || !line).map(([id]) => errorLine(id, error)),
      again: repeat ? all.flatMap(([, { line }]) => line ?? []) : [],
    };
  }
}

export const oversizeLine = (head: string, tail: string, error: McpctlError): string =>
  errorLine(idAtEdges(head, tail) ?? null, error);
