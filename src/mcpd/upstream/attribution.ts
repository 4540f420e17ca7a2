import { McpctlError } from '@mcpctl/shared/errors';

/** How long a server may go on working on a cancelled call, and asking on its behalf. */
const CANCELLED_GRACE_MS = 30_000;
const NARROWING_TIMEOUT_MS = 30_000;

interface Question<Call> {
  candidates: Set<Call>;
  resolve(call: Call): void;
  refuse(): void;
}

const partiesOf = (calls: Iterable<{ party: string }>): Set<string> => new Set([...calls].map((call) => call.party));

function ambiguous(): McpctlError {
  return new McpctlError(
    'conflict',
    'mcpd cannot tell which of the agents that share this server the request is for',
    'Try again, or give the Server "isolation: connection". An agent of 2026 on HTTP must also name its connection.',
  );
}

/**
 * Works out whom a server's message is for, where the transport does not say. On stdio, nothing ties a sampling or
 * elicitation request to the call that caused it, and a guess could show one agent what belongs to another.
 */
export class CallAttribution<Call extends { party: string }> {
  private readonly calls = new Set<Call>();
  private readonly questions = new Set<Question<Call>>();
  /** Until when each party's cancelled calls may still be running. */
  private readonly abandoned = new Map<string, number>();

  get idle(): boolean {
    return this.calls.size === 0;
  }

  enter(call: Call): void {
    this.calls.add(call);
  }

  /** `answered` is false for a call that was given up, which the server may not have stopped. */
  leave(call: Call, answered: boolean): void {
    this.calls.delete(call);
    if (!answered) {
      this.stillRunning();
      this.abandoned.set(call.party, performance.now() + CANCELLED_GRACE_MS);
    }
    for (const question of this.questions) {
      if (!question.candidates.delete(call)) continue;
      if (!answered) question.refuse();
    }
    this.narrow();
  }

  /** A call of the one party that can be meant right now, if there is just one. */
  sole(): Call | undefined {
    return partiesOf([...this.calls, ...this.stillRunning()]).size === 1 ? [...this.calls].at(-1) : undefined;
  }

  /**
   * Finds the call that a server's request belongs to. Among several it waits: the call that asked cannot end
   * before it has its answer, so the others drop out as they end. It refuses rather than guess.
   */
  identify(): Promise<Call> {
    const parties = partiesOf(this.calls);
    if (parties.size === 0 || (this.stillRunning().length > 0 && !this.sole())) return Promise.reject(ambiguous());
    return new Promise((resolve, reject) => {
      const settle = (finish: () => void): void => {
        clearTimeout(timer);
        this.questions.delete(question);
        finish();
      };
      const question: Question<Call> = {
        candidates: new Set(this.calls),
        resolve: (call) => settle(() => resolve(call)),
        refuse: () => settle(() => reject(ambiguous())),
      };
      const timer = setTimeout(question.refuse, NARROWING_TIMEOUT_MS).unref();
      this.questions.add(question);
      this.narrow();
    });
  }

  private narrow(): void {
    for (const question of this.questions) {
      if (partiesOf(question.candidates).size === 1) question.resolve([...question.candidates].at(-1)!);
    }
    // With as many questions as calls, each call is probably waiting, and none will drop out.
    if (this.questions.size > 0 && this.questions.size >= this.calls.size) {
      for (const question of this.questions) question.refuse();
    }
  }

  private stillRunning(): { party: string }[] {
    for (const [party, until] of this.abandoned) if (until < performance.now()) this.abandoned.delete(party);
    return [...this.abandoned.keys()].map((party) => ({ party }));
  }
}
