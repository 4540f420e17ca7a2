import { McpctlError } from '../errors';

export type Fields = Record<string, unknown>;
export type RequestId = string | number;

export interface RpcErrorBody {
  code: number;
  message: string;
  data?: unknown;
}

/** Any JSON-RPC message: a request has `method` and `id`, a notification `method` alone, a response `id` alone. */
export interface Message {
  jsonrpc: '2.0';
  id?: RequestId | null;
  method?: string;
  params?: Fields;
  result?: Fields;
  error?: RpcErrorBody;
}

export const isRequest = (message: Message): message is Message & { id: RequestId; method: string } =>
  message.method !== undefined && message.id !== undefined && message.id !== null;

export const RPC_CODES = {
  parseError: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  resourceNotFound: -32002,
  headerMismatch: -32020,
  missingCapability: -32021,
  unsupportedVersion: -32022,
} as const;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The value as an object, or an empty one: for reading optional parts of a message that nobody has validated. */
export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : {};
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** An error as the other side of a JSON-RPC connection sent it, or should receive it. */
export class RpcError extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly data?: unknown,
  ) {
    super(message);
  }

  /** A failure of mcpctl's own keeps its code and hint in `data.mcpctl`. */
  static from(error: unknown): RpcError {
    if (error instanceof RpcError) return error;
    const failure = McpctlError.from(error);
    const code = failure.code === 'invalid' ? RPC_CODES.invalidParams : RPC_CODES.internal;
    return new RpcError(code, failure.fullMessage, { mcpctl: failure.toBody() });
  }

  /** The failure of mcpctl's own that this carries; undefined for a server's error. */
  get ownFailure(): McpctlError | undefined {
    return McpctlError.fromBody(fieldsOf(this.data).mcpctl);
  }

  toBody(): RpcErrorBody {
    return { code: this.code, message: this.message, ...(this.data !== undefined && { data: this.data }) };
  }
}

/** The answer to a server's request that no client is there to take. */
export const unsupportedByClient = (method: string): RpcError =>
  new RpcError(RPC_CODES.methodNotFound, `the client does not support ${method}`);
