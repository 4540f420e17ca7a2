import { maxMessageBytes } from '@mcpctl/shared/limits';
import type { PreviewReply } from '@mcpctl/shared/proxymodels';
import { askMcplocal } from '../api/connect';
import type { CommandSpec } from '../command';
import { parseWholeNumber } from '../input/flags';
import { readInput } from '../input/read';
import { isData, note, printData, warn } from '../output/print';
import { printText } from '../output/tool-result';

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
    const tokens = parseWholeNumber('--budget', budget, 200, 100_000);
    const body = { text: await readInput(file, maxMessageBytes()), intent, budget: tokens, proxyModel };
    const request = { path: '/local/filter', body, timeoutMs: TIMEOUT_MS };
    const reply = await askMcplocal<PreviewReply>(context, request);
    if (isData(context.format)) return printData(context.format, reply);

    await printText(context.format, reply.text);
    reply.warnings.forEach(warn);
    const stages = reply.stages.map(({ name, ms, cached }) => `${name} ${cached ? 'cached' : `${Math.round(ms)} ms`}`);
    if (reply.text === body.text) note('It passes as it is.');
    else if (reply.originalTokens)
      note([`About ${reply.originalTokens} tokens became ${reply.deliveredTokens}`, ...stages].join('; '));
  },
};
