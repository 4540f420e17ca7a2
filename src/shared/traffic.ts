// The reply of mcplocal's `GET /local/traffic`, which `mcpctl top` prints.

export const TRAFFIC_GROUPS = ['tool', 'server', 'project'] as const;
export type TrafficGroup = (typeof TRAFFIC_GROUPS)[number];

export interface TrafficFigures {
  calls: number;
  errors: number;
  /** Null without calls. */
  p50Ms: number | null;
  p95Ms: number | null;
  /** Of results as the servers gave them. */
  tokensIn: number;
  /** Of results as the agents got them. */
  tokensOut: number;
  readBackTokens: number;
  llmTokens: number;
  /** What mcpctl added to tool lists and instructions, counted once for each connection. */
  listTokens: number;
  /** In, less out, read-backs, LLM use and lists. It can be negative. */
  savedTokens: number;
}

/** `server` is null for mcpctl's own tools, and `project` for agents that named none. */
export type TrafficRow = Partial<Record<TrafficGroup, string | null>> & TrafficFigures;

export interface TrafficReport {
  /** The start of what is counted, which is later than was asked for where the record does not reach back. */
  since: string;
  /** The figures that are not exact. */
  estimated: (keyof TrafficFigures)[];
  items: TrafficRow[];
  total: TrafficFigures;
}

/** The reply of `GET /local/traffic/series`: the figures of each step, oldest first, up to the present one. */
export interface TrafficSeries {
  /** The start of what is counted. Steps before it are left out. */
  since: string;
  stepMs: number;
  items: (TrafficFigures & { time: string })[];
}
