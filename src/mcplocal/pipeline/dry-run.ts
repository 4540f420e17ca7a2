// The pipeline on a result that is already there, with no server behind it.
import { McpctlError } from '@mcpctl/shared/errors';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { PreviewReply, PreviewRequest } from '@mcpctl/shared/proxymodels';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { isBuiltIn, type Library } from '../proxymodels/library';
import { INTENT } from '../results/intent-argument';
import type { LocalPipeline } from './pipeline';
import { joinedText, textResult, textPartsOf } from '../filter/result-parts';
import type { FilterSettings } from './rules';
import type { CallFacts, Explanation, Scope } from './types';

export interface DryRun extends Partial<Omit<FilterSettings, 'refine'>> {
  login: string;
  project?: string;
  tool: { name: string; server: string; upstreamName: string };
  arguments?: Fields;
  intent?: string;
  result: ToolResult;
}

/** The name of the login, the server and the tool that a preview pretends. */
const PREVIEW = 'preview';

/** Where an agent would get `default` or the last good version, a person who tries a file wants its fault. */
export async function assertWorks(library: Library, name: string): Promise<void> {
  if (isBuiltIn(name)) return;
  await library.refresh();
  const entry = library.find(name);
  if (!entry) {
    const known = library.entries.flatMap((each) => (each.kind === 'proxymodel' ? each.name : []));
    const message = `proxymodel "${name}" not found${didYouMean(name, known)}`;
    throw new McpctlError('not_found', message, 'See: mcpctl get proxymodels');
  }
  const parts = [...(entry.composed?.proxyModels ?? []), ...(entry.composed?.stages ?? [])];
  const used = library.entries.filter(({ plugin }) => parts.some((part) => part.definition === plugin?.definition));
  const faulty = [entry, ...used].find(({ error }) => error);
  if (faulty) throw new McpctlError('invalid', `${faulty.file}: ${faulty.error}`, 'See: mcpctl proxymodel validate');
}

export async function dryRun(
  pipeline: LocalPipeline,
  given: DryRun,
  signal: AbortSignal,
): Promise<{ result: ToolResult; facts: CallFacts; trace: Explanation }> {
  const { login, project, intent, budget, llm, summaries, proxyModel = 'default' } = given;
  const { name, ...route } = given.tool;
  await assertWorks(pipeline.library, proxyModel);
  const spec = { proxyModel, filter: { budget, rules: [{ llm, summaries }] } };
  const scope: Scope = { project, spec, login, tools: new Map([[name, { ...route, definition: { name } }]]) };
  let facts: CallFacts = {};
  let trace!: Explanation;
  const connection = pipeline.connect();
  try {
    const result = await connection.callTool(scope, {
      name,
      arguments: { ...given.arguments, ...(intent && { [INTENT]: intent }) },
      signal,
      forward: async () => given.result,
      report: (reported) => (facts = reported),
      explain: (explained) => (trace = explained),
    });
    return { result, facts, trace };
  } finally {
    connection.close();
  }
}

/** What an agent would get if a tool gave this text. */
export async function preview(
  pipeline: LocalPipeline,
  { text, ...choices }: PreviewRequest,
  signal: AbortSignal,
): Promise<PreviewReply> {
  const tool = { name: PREVIEW, server: PREVIEW, upstreamName: PREVIEW };
  const given = { ...choices, login: PREVIEW, tool, result: textResult(text) };
  const { result, facts, trace } = await dryRun(pipeline, given, signal);
  const { originalTokens, deliveredTokens, stages = [] } = facts;
  return { text: joinedText(textPartsOf(result)), originalTokens, deliveredTokens, stages, warnings: trace.warnings };
}
