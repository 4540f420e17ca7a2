import { fieldsOf, unsupportedByClient, type Fields } from '@mcpctl/shared/rpc/messages';
import { CallSignal, type Signal } from '@mcpctl/shared/signal';
import { formatDuration } from '@mcpctl/shared/units';
import type { Exchange } from './caller';
import { ServerError } from './instance-output';

const CAPABILITY_FOR: Record<string, string> = {
  'elicitation/create': 'elicitation',
  'sampling/createMessage': 'sampling',
  'roots/list': 'roots',
};

/** What the agent would have to declare to be asked this, if it has not. */
function missingCapability(capabilities: Fields, method: string, params: Fields): Fields | undefined {
  if (!Object.hasOwn(CAPABILITY_FOR, method)) return undefined;
  const capability = CAPABILITY_FOR[method]!;
  const declared = capabilities[capability];
  if (params.mode === 'url') return fieldsOf(declared).url ? undefined : { [capability]: { url: {} } };
  return declared ? undefined : { [capability]: {} };
}

/** Refuses a server's request that the agent has not said it can answer. */
export function assertCanAnswer(capabilities: Fields, method: string, params: Fields): void {
  if (Object.hasOwn(CAPABILITY_FOR, method) && !missingCapability(capabilities, method, params)) return;
  throw unsupportedByClient(method);
}

/** A call while a server works on it. Its signal aborts when the caller gives up, or the server is silent too long. */
export class ActiveCall {
  readonly party: string;
  readonly signal = new CallSignal();
  /** How many requests it has taken so far: a call across generations can take several. */
  requests = 0;
  /** The capability for want of which a request of the server was refused. */
  missingCapability: Fields | undefined;
  private readonly timer: NodeJS.Timeout;
  private questions = 0;

  constructor(
    readonly server: string,
    readonly exchange: Exchange,
    timeoutMs: number,
  ) {
    this.party = exchange.party;
    this.timer = setTimeout(() => {
      // The time that a person takes to answer is not the server's.
      if (this.questions > 0) return;
      const message = `server "${server}" gave no answer or progress for ${formatDuration(timeoutMs)}`;
      this.signal.abort(
        new ServerError('timeout', message, "The call may have run. The limit is the Server's callTimeout."),
      );
    }, timeoutMs).unref();
    if (exchange.signal.aborted) this.giveUp();
    exchange.signal.addEventListener('abort', this.giveUp);
  }

  notify(method: string, params: Fields): void {
    this.exchange.notify(this.server, method, params);
  }

  /** Restarts the wait for the server. */
  sawProgress(): void {
    this.timer.refresh();
  }

  async ask(method: string, params: Fields, signal: Signal = this.signal): Promise<Fields> {
    this.missingCapability ??= missingCapability(this.exchange.capabilities, method, params);
    assertCanAnswer(this.exchange.capabilities, method, params);
    this.questions++;
    try {
      return await this.exchange.ask(this.server, method, params, signal);
    } finally {
      this.questions--;
      this.sawProgress();
    }
  }

  end(): void {
    clearTimeout(this.timer);
    this.exchange.signal.removeEventListener('abort', this.giveUp);
  }

  private readonly giveUp = (): void => this.signal.abort(this.exchange.signal.reason);
}
