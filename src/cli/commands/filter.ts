import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import type { PreviewReply } from '@mcpctl/shared/proxymodels';
import { askMcplocal } from '../api/connect';
import type { CommandSpec } from '../command';
import { readInput } from '../input/read';
import { isData, note, printData, warn } from '../output/print';
import { printToolResult } from '../output/tool-result';

const TIMEOUT_MS = 180_000;

export const command: CommandSpec<{ intent?: string; budget?: string; proxyModel?: string }> = {
  arguments: '<file>',
  summary: 'Show what an agent would get if a tool gave this file',
  details: 'The file may be - for stdin. No server is called, and no login is needed.',
  examples: [
    'mcpctl filter issues.json --intent "number, title and state of all issues"',
    'mcpctl filter manual.md --proxy-model subindex --budget 500',
  ],
  options: [
    { flags: '--intent <text>', help: 'what the agent wants from the result' },
    { flags: '--budget <tokens>', help: 'the most that the response may take, from 200 to 100000' },
    { flags: '--proxy-model <name>', help: 'one of "mcpctl get proxymodels" (default: default)' },
  ],
  async run(context, [file = ''], { intent, proxyModel, budget }) {
    if (budget !== undefined && (!/^\d+$/.test(budget) || Number(budget) < 200 || Number(budget) > 100_000))
      throw new McpctlError('usage', `--budget is "${budget}"`, 'Give a whole number from 200 to 100000.');
    const body = {
      text: await readInput(file, maxMessageBytes()),
      intent,
      budget: budget && Number(budget),
      proxyModel,
    };
    const request = { method: 'POST', path: '/local/filter', body, timeoutMs: TIMEOUT_MS } as const;
    const reply = await askMcplocal<PreviewReply>(context, request);
    if (isData(context.format)) return printData(context.format, reply);

    await printToolResult(context.format, { content: [{ type: 'text', text: reply.text }] });
    reply.warnings.forEach(warn);
    const stages = reply.stages.map(({ name, ms, cached }) => `${name} ${cached ? 'cached' : `${Math.round(ms)} ms`}`);
    if (reply.text === body.text) note('It passes as it is.');
    else if (reply.originalTokens)
      note([`About ${reply.originalTokens} tokens became ${reply.deliveredTokens}`, ...stages].join('; '));
  },
};
