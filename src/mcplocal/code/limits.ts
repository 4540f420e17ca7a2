/** What one script may use. */
export interface ScriptLimits {
  codeChars: number;
  /** Time spent computing. Waiting for a call is free. */
  cpuMs: number;
  memoryBytes: number;
  calls: number;
  /** Further calls wait their turn. */
  callsAtOnce: number;
  /** Of what it logs and returns. */
  outputChars: number;
}

export const SCRIPT_LIMITS: ScriptLimits = {
  codeChars: 100_000,
  cpuMs: 10_000,
  memoryBytes: 256 * 1024 * 1024,
  calls: 1000,
  callsAtOnce: 16,
  outputChars: 5_000_000,
};
