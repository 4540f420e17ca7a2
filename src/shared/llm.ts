// The bodies of mcplocal's routes for language models.

export interface ProviderInfo {
  name: string;
  type: string;
  model: string;
  /** Absent where it serves both. */
  tier?: 'fast' | 'heavy';
  address: string;
  state: 'ready' | 'untried' | 'degraded' | 'limited' | 'down' | 'starting' | 'stopped';
  /** The last failure, unless a success has followed it. */
  message?: string;
  nextTryAt?: string;
  lastMs?: number;
  /** These count from the start of the daemon, or the last change to the provider's settings. */
  requests: number;
  failures: number;
  inputTokens: number;
  outputTokens: number;
  /** Absent without a price. */
  cost?: number;
}

export const MAX_CASES_BYTES = 16 * 1024 * 1024;

export interface BenchmarkRequest {
  /** Absent for the filter without a model. */
  provider?: string;
  /** The content of a file of cases; absent for the built-in ones. */
  cases?: unknown;
  limit?: number;
  budget?: number;
  deadline?: string;
}

export interface BenchmarkRow {
  provider: string | null;
  model: string | null;
  cases: number;
  kept: number;
  /** The intents of the other cases. */
  missed: string[];
  /** Cases in which the model was asked and gave no usable answer in time. */
  fallbacks: number;
  /** The mean size of what the agent gets. */
  responseTokens: number;
  /** The model's, in all. */
  inputTokens: number;
  outputTokens: number;
  /** Of filtering one result, the model included. */
  medianMs: number;
  slowestMs: number;
  /** Of all cases; null without a price. */
  cost: number | null;
  /** The last failure. */
  message?: string;
}

/** The Gemini CLI takes seconds to start, for each question, and its models think. */
export const GEMINI_CLI_DEADLINE = '30s';
