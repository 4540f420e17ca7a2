import type { Tier } from './config';

export interface LlmPrompt {
  system: string;
  user: string;
}

export interface Question extends LlmPrompt {
  /** `fast` by default. */
  tier?: Tier;
  /** Who asks. Answers are cached by stage, version and login; a new version leaves the old answers unused. */
  stage: string;
  version: number;
  login: string;
}

export function chatMessages({ system, user }: LlmPrompt): { role: string; content: string }[] {
  return [
    { role: 'system', content: system },
    { role: 'user', content: user },
  ];
}

export interface Completion {
  text: string;
  /** As the provider counts them; 0 where it does not say. */
  inputTokens: number;
  outputTokens: number;
  /** Why the answer is not whole, and what to do about it. Its tokens were spent all the same. */
  cut?: string;
}

/** For a model whose server does not separate its thinking, which may begin without a tag, from its answer. */
export function withoutThinking(text: string): string {
  const end = text.trimStart().startsWith('<think>') ? /<\/think>\s*/.exec(text) : /^<\/think>\s*/m.exec(text);
  return end ? text.slice(end.index + end[0].length) : text;
}

/** One way to reach a language model. Each method rejects on any failure, and once its signal aborts. */
export interface Provider {
  /** A URL or a program; holds no credential. */
  address: string;
  complete(prompt: LlmPrompt, signal: AbortSignal): Promise<Completion>;
  /** A health check that costs no tokens. False where it found no fault, but proves nothing either. */
  check(signal: AbortSignal): Promise<boolean>;
  /** Starts the server or loads the model, and resolves when it can answer. */
  warm?(signal: AbortSignal): Promise<void>;
  /** Of a server that mcplocal runs itself, while it cannot be asked. */
  phase?(): 'stopped' | 'starting' | undefined;
  close?(): Promise<void>;
}

/** A failure of which more is known than its message. */
export class ProviderError extends Error {
  constructor(
    message: string,
    readonly details: { status?: number; retryable: boolean; retryAfterMs?: number },
  ) {
    super(message);
  }
}

/** No token limit is lower than this, which is ample for every stage. */
export const MAX_OUTPUT_TOKENS = 1024;
