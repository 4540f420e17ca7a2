/** Every kind of failure, with the exit code of the CLI and the status of the REST API. */
export const ERROR_CODES = {
  failed: { exit: 1, status: 500 },
  conflict: { exit: 1, status: 409 },
  usage: { exit: 2, status: 400 },
  invalid: { exit: 2, status: 400 },
  too_large: { exit: 2, status: 413 },
  not_found: { exit: 3, status: 404 },
  unreachable: { exit: 3, status: 502 },
  unauthenticated: { exit: 4, status: 401 },
  forbidden: { exit: 4, status: 403 },
  rate_limited: { exit: 4, status: 429 },
  tool_failed: { exit: 4, status: 502 },
  timeout: { exit: 5, status: 504 },
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

/** One fault in a submitted manifest. `document` counts from 0 in the order of submission. */
export interface Issue {
  document: number;
  path: (string | number)[];
  message: string;
}

export interface ErrorBody {
  error: string;
  code: ErrorCode;
  hint: string;
  issues?: Issue[];
}

/** A failure that a person can act on: the message says what failed and why, the hint says what to do. */
export class McpctlError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly hint = '',
    readonly issues?: Issue[],
  ) {
    super(message);
  }

  static from(error: unknown): McpctlError {
    return error instanceof McpctlError
      ? error
      : new McpctlError('failed', messageOf(error), diskHint(messageOf(error)));
  }

  /** Reads the error body of either daemon; undefined for anything else, such as a reverse proxy's page. */
  static fromBody(body: unknown): McpctlError | undefined {
    const { error, code, hint, issues } = (body ?? {}) as Partial<ErrorBody>;
    if (typeof error !== 'string' || typeof code !== 'string') return undefined;
    return new McpctlError(Object.hasOwn(ERROR_CODES, code) ? code : 'failed', error, hint, issues);
  }

  toBody(): ErrorBody {
    return { error: this.message, code: this.code, hint: this.hint, ...(this.issues && { issues: this.issues }) };
  }

  /** Message and hint as one text, for places that have no field for a hint. */
  get fullMessage(): string {
    return this.hint ? `${this.message.replace(/\.$/, '')}. ${this.hint}` : this.message;
  }
}

/** For `catch`: a failure with one of these codes becomes `fallback`, and any other is thrown on. */
export function fallbackOn<Value>(codes: ErrorCode | ErrorCode[], fallback: Value): (error: unknown) => Value {
  return (error) => {
    if ([codes].flat().includes(McpctlError.from(error).code)) return fallback;
    throw error;
  };
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  const cause = error.cause instanceof Error ? messageOf(error.cause) : '';
  return cause && !error.message.includes(cause) ? `${error.message}: ${cause}` : error.message;
}

/** What to do, where a message of the system or of another program says that a disk is full. */
export function diskHint(message: string): string | undefined {
  return /no space left on device|disk quota exceeded|EDQUOT/i.test(message)
    ? 'Free some space on that disk, and try again.'
    : undefined;
}

/** The code of a system error, such as `ENOENT`. */
export function errnoOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
