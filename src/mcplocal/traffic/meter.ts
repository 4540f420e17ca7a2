import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { LRUCache } from 'lru-cache';
import type { TracedCall } from '../pipeline/traced-call';
import type { CallFacts, Scope } from '../pipeline/types';
import { estimateTokens } from '../tokens/estimate';
import type { Subject, TrafficRecord } from './record';

const MAX_HANDLES = 5000;
const MAX_NAME_CHARS = 128;

/** A user's figures are one whatever their token, so the digest of its rights is left off. */
const accountOf = (login: string): string => login.split(' ', 1)[0]!;

function subjectOf({ login, project, tools }: Scope, { name, forwarded }: TracedCall): Subject {
  const routed = tools.get(forwarded[0] ?? name);
  // An agent can make up any number of names.
  const tool = routed?.upstreamName ?? (forwarded.length > 0 ? '(unlisted)' : name);
  return {
    login: accountOf(login),
    project: project ?? null,
    server: routed?.server ?? null,
    tool: tool.slice(0, MAX_NAME_CHARS),
  };
}

/** The pipeline's count, or else an estimate, which is kept in the facts so that it is made once. */
export function deliveredTokensOf(facts: CallFacts, result: ToolResult): number {
  return (facts.deliveredTokens ??= estimateTokens(result));
}

/** Counts tool calls. What is read back of a result is charged to the tool that gave it. */
export class Meter {
  private readonly origins = new LRUCache<string, Subject>({ max: MAX_HANDLES });

  constructor(private readonly record: TrafficRecord) {}

  /** A call that threw has no result. The work is done after the answer has gone out. */
  count(scope: Scope, call: TracedCall, result: ToolResult | undefined): void {
    // The agent answers a request for input by calling again, and that is the same call.
    if (result?.resultType === 'input_required') return;
    const failed = result ? result.isError === true : !call.signal.aborted;
    process.nextTick(() => {
      const subject = subjectOf(scope, call);
      this.record.add(subject, { calls: 1, errors: Number(failed) }, performance.now() - call.startedAt);
      if (result) this.countTokens(subject, call, deliveredTokensOf(call.facts, result));
    });
  }

  /** Charges what mcpctl put into an agent's context beside results. */
  countList({ login, project }: Scope, listTokens: number): void {
    if (listTokens > 0)
      this.record.add(
        { login: accountOf(login), project: project ?? null, server: null, tool: '(tool list)' },
        { listTokens },
      );
  }

  private countTokens(subject: Subject, { facts, isScript }: TracedCall, delivered: number): void {
    const { origins, record } = this;
    const { handle, llmTokens, originalTokens = delivered } = facts;
    const key = handle && `${handle} ${subject.login}`;
    if (facts.readBack)
      return record.add((key && origins.get(key)) || subject, { readBackTokens: delivered, llmTokens });
    if (key) origins.set(key, subject);
    // What a script was given has been counted under its calls.
    record.add(subject, { tokensIn: isScript ? 0 : originalTokens, tokensOut: delivered, llmTokens });
  }
}
