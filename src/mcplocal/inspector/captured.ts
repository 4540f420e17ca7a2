import type { CallSummary, LiveConnection, Trace } from '@mcpctl/shared/console-api';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { FilterSettings } from '../pipeline/rules';

/** The parts of a call that can be large. They are references, never copies. */
export interface Bodies {
  arguments?: Fields;
  /** What the server was sent. */
  forwarded?: Fields;
  original?: ToolResult;
  delivered?: ToolResult;
}

export interface Captured {
  summary: CallSummary;
  agent: LiveConnection;
  /** The agent's, when it made the call. */
  login: string;
  /** The name under which the proxy model saw the tool, where a server was asked. */
  name?: string;
  trace?: Trace;
  settings?: FilterSettings;
  error?: string;
  bodies: Bodies;
  /** Of the bodies, in bytes and roughly. */
  weight: number;
  /** Why a body is missing. */
  loss?: 'unwatched' | 'large' | 'old';
}

const BYTES_PER_VALUE = 24;

/** Roughly the memory that a parsed value takes. It stops counting past `limit`. */
export function weigh(value: unknown, limit: number): number {
  let weight = 0;
  for (const pending = [value]; pending.length && weight <= limit;) {
    const next = pending.pop();
    if (typeof next === 'string') weight += next.length;
    if (typeof next !== 'object' || next === null) continue;
    if (Array.isArray(next)) {
      weight += next.length * BYTES_PER_VALUE;
      if (weight <= limit) for (const member of next) pending.push(member);
    } else {
      for (const key in next) {
        weight += key.length + BYTES_PER_VALUE;
        pending.push((next as Fields)[key]);
      }
    }
  }
  return weight;
}
