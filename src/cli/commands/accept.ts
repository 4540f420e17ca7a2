import { requestJson } from '@mcpctl/shared/api-client/http';
import type { ChangedDefinition } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { connect } from '../api/connect';
import { listItems } from '../api/requests';
import type { CommandSpec } from '../command';
import { askYesOrNo } from '../input/prompt';
import { isData, printLines, printResult } from '../output/print';

// Characters that hide text from a person, but not from a model.
const INVISIBLE = /[\p{Cf}\p{Co}\p{Variation_Selector}]/gu;

async function differenceOf({ server, tool, change, accepted, offered }: ChangedDefinition): Promise<string[]> {
  const { diffLines } = await import('diff');
  const spelt = (value: unknown): string =>
    value
      ? `${stringifyJson(value, 2).replace(INVISIBLE, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`)}\n`
      : '';
  const lines = diffLines(spelt(accepted), spelt(offered)).flatMap(({ added, removed, value }) =>
    value
      .trimEnd()
      .split('\n')
      .map((line) => `${added ? '+' : removed ? '-' : ' '} ${line}`),
  );
  return [`${server}/${tool} (${change})`, ...lines, ''];
}

async function confirm(question: string): Promise<void> {
  if (!process.stdin.isTTY)
    throw new McpctlError('usage', 'nothing was accepted', 'Read the difference, and add --yes.');
  if (!(await askYesOrNo(question))) throw new McpctlError('failed', 'nothing was accepted');
}

export const command: CommandSpec<{ yes?: boolean }> = {
  arguments: '<server> [tools...]',
  summary: "Show how a pinned server's tools have changed, and accept that",
  details: 'Until then they are withheld. "mcpctl get definitions" lists them for all servers.',
  examples: ['mcpctl accept github', 'mcpctl accept github create_issue --yes'],
  options: [{ flags: '-y, --yes', help: 'do not ask' }],
  async run(context, [server = '', ...tools], { yes }) {
    const api = await connect(context);
    const items = await listItems<ChangedDefinition>(api, 'definitions', { server });
    const unchanged = tools.find((name) => !items.some(({ tool }) => tool === name));
    if (unchanged)
      throw new McpctlError('not_found', `${server}/${unchanged} is not withheld`, 'Try: mcpctl get definitions');
    const changes = items.filter(({ tool }) => tools.length === 0 || tools.includes(tool));
    if (changes.length === 0) return printResult(context.format, { items: [] }, [`No tool of ${server} is withheld.`]);

    if (!isData(context.format)) await printLines((await Promise.all(changes.map(differenceOf))).flat());
    if (!yes) await confirm(`Accept ${changes.length} definition(s)?`);
    const body = { server, hashes: changes.map(({ hash }) => hash) };
    const reply = await requestJson(api, { path: 'definitions/accept', body });
    await printResult(
      context.format,
      reply,
      changes.map(({ tool }) => `${server}/${tool} accepted`),
    );
  },
};
