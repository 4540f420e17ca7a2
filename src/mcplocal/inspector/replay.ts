import type { ReplayReply, ReplayRequest } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { dryRun, type DryRun } from '../pipeline/dry-run';
import { textResult, isUnchanged } from '../filter/result-parts';
import { estimateTokens } from '../tokens/estimate';
import { compareResults, LOSSES, originalOf } from './comparison';
import type { ConsoleParts } from './editing';

const noResult = (what: string): McpctlError =>
  new McpctlError('invalid', `${what} has no result of a server's tool`, 'Only those can be replayed.');

async function fromCall({ inspector, pipeline }: ConsoleParts, id: number): Promise<DryRun> {
  const call = inspector.capture.find(id);
  const { name, summary, agent, login, trace, settings, bodies } = call;
  if (name === undefined) throw noResult(`call ${id}`);
  const result = await originalOf(pipeline, call);
  if (!result) throw new McpctlError('not_found', `the result of call ${id} was not kept`, LOSSES[call.loss ?? 'old']);
  return {
    ...settings,
    proxyModel: trace?.proxyModel,
    intent: trace?.intent ?? summary.intent ?? undefined,
    login,
    project: agent.project ?? undefined,
    tool: { name, server: summary.server ?? '', upstreamName: summary.tool },
    arguments: bodies.forwarded,
    result,
  };
}

async function fromCorrection({ corrections }: ConsoleParts, id: string): Promise<DryRun> {
  const { source, original, project, server, tool, intent, proxyModel } = await corrections.get(id);
  if (original === null || source.name === null) throw noResult(`correction ${id}`);
  return {
    ...source,
    proxyModel,
    intent: intent ?? undefined,
    project: project ?? undefined,
    tool: { name: source.name, server: server ?? '', upstreamName: tool },
    arguments: source.arguments ?? undefined,
    result: { ...textResult(original), ...(source.isError && { isError: true }) },
  };
}

/** Sends a result that was kept through the pipeline again. */
export async function replay(parts: ConsoleParts, request: ReplayRequest, signal: AbortSignal): Promise<ReplayReply> {
  const { call, correction } = request;
  if ((call === undefined) === (correction === undefined))
    throw new McpctlError('invalid', 'a replay needs either "call" or "correction"', 'Name one of them.');
  const was = await (call === undefined ? fromCorrection(parts, correction!) : fromCall(parts, call));
  const { intent = was.intent, budget = was.budget, proxyModel = was.proxyModel } = request;
  const startedAt = performance.now();
  const { result, facts, trace } = await dryRun(parts.pipeline, { ...was, intent, budget, proxyModel }, signal);
  const ms = performance.now() - startedAt;
  const given = isUnchanged(was.result, result) ? was.result : result;
  const { delivered, unchanged, kept } = await compareResults(parts.pipeline, [was.result, given], signal);
  const { originalTokens = estimateTokens(was.result), deliveredTokens = estimateTokens(result) } = facts;
  return { delivered, unchanged, kept, trace: { ...trace, upstreamMs: null }, ms, originalTokens, deliveredTokens };
}
