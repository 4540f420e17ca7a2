import { setTimeout as sleep } from 'node:timers/promises';
import { settlesWithin } from '@mcpctl/shared/async';
import type { Caller } from './caller';
import type { UpstreamSession } from './session';

const ANSWER_WAIT_MS = 5000;
/** Nothing in the protocol tells when a server has applied its roots. The filesystem server looks each one up first. */
const APPLY_MS = 100;
const PING_WAIT_MS = 1000;

const caughtUp = (session: UpstreamSession): Promise<boolean> => settlesWithin(session.request('ping'), PING_WAIT_MS);

/**
 * Holds the first call until the server has the agent's roots. A server that the agent starts has them long before any
 * call, but one that starts for the call would run it while it still waits for them.
 */
export class FirstRoots {
  /** The caller, as the server's session must ask it. */
  readonly caller: Caller;
  isSettled = false;
  /** Resolves with the time at which the last request for roots was answered, or with nothing if it failed. */
  private answer: Promise<number | undefined> | undefined;
  private settling: Promise<void> | undefined;

  constructor(caller: Caller) {
    const ask: Caller['ask'] = (server, method, params, signal) => {
      const answer = caller.ask(server, method, params, signal);
      if (method === 'roots/list') this.answer = answer.then(Date.now, () => undefined);
      return answer;
    };
    this.caller = { ...caller, ask };
  }

  settle(session: UpstreamSession): Promise<void> {
    return (this.settling ??= this.wait(session).finally(() => (this.isSettled = true)));
  }

  private async wait(session: UpstreamSession): Promise<void> {
    if (!this.answer || !(await settlesWithin(this.answer, ANSWER_WAIT_MS))) return;
    if ((await this.answer) === undefined) {
      // It was started for a list, and in protocol 2026-07-28 an agent can be asked only during a call.
      session.notify('notifications/roots/list_changed');
      await caughtUp(session);
      if (!(await settlesWithin(this.answer, ANSWER_WAIT_MS))) return;
    }
    const answeredAt = await this.answer;
    if (answeredAt === undefined || Date.now() - answeredAt > PING_WAIT_MS) return;
    await caughtUp(session);
    await sleep(APPLY_MS);
  }
}
