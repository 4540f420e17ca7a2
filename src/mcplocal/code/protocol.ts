// The messages between the daemon and a sandbox's thread.
import type { ScriptLimits } from './limits';

export type ScriptRequest = { kind: 'call'; name: string; arguments?: string } | { kind: 'read'; handle: string };

/** A result as a script gets it. JSON travels as text, since a thread's message would lose its long integers. */
export interface ScriptReply {
  /** Each block, with its text. */
  content?: unknown[];
  structured?: string;
  /** The call failed with this message. */
  error?: string;
}

export interface ScriptOutcome {
  /** The lines that it logged, then what it returned. */
  output: string[];
  error?: { message: string; line?: number };
}

export type ToThread =
  | { type: 'run'; code: string; limits: ScriptLimits }
  | { type: 'reply'; id: number; reply: ScriptReply };

export type FromThread =
  | { type: 'request'; id: number; request: ScriptRequest }
  /** `isSpent`: the thread has grown or is damaged, and must not run another script. */
  | { type: 'done'; outcome: ScriptOutcome; isSpent: boolean };
