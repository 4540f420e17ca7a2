import { styleText } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import { safeLine } from '@mcpctl/shared/terminal';
import { connect } from '../api/connect';
import { MANIFEST_FILES, type CommandSpec, type Context } from '../command';
import { kindAndName } from '../output/changes';
import { hasColour } from '../output/colour';
import { isData, isQuiet, printData, printLines, reportFailure, write } from '../output/print';

const COLOURS: Record<string, 'red' | 'green' | 'cyan'> = { '-': 'red', '+': 'green', '@': 'cyan' };

function display(line: string, index: number): string {
  const colour = hasColour(process.stdout) && (index < 2 ? 'bold' : COLOURS[line.charAt(0)]);
  return `${colour ? styleText(colour, safeLine(line), { validateStream: false }) : safeLine(line)}\n`;
}

async function diff(context: Context, files: string[]): Promise<number> {
  const { format } = context;
  const manifests = await (await import('../manifests/load')).loadManifests(files);
  const found = await (await import('../editing/differences')).differences(await connect(context), manifests);
  const items = found.map(({ lines, ...change }) => ({ ...change, diff: `${lines.join('\n')}\n` }));
  if (isData(format)) await printData(format, { items });
  else if (format === 'name') await printLines(found.map(kindAndName));
  else if (!isQuiet()) await write(found.flatMap(({ lines }) => lines.map(display)).join(''));
  return found.length > 0 ? 1 : 0;
}

export const command: CommandSpec<{ filename?: string[] }> = {
  summary: 'Show what apply would change',
  details:
    "Exits with 0 if nothing differs, 1 if something does, and more on an error. A Secret's values are never shown.",
  examples: ['mcpctl diff -f manifests/', 'mcpctl diff -f slack.yaml --quiet || echo drifted'],
  options: [MANIFEST_FILES],
  async run(context, _args, { filename }) {
    if (!filename) throw new McpctlError('usage', 'diff needs manifests', 'Try: mcpctl diff -f FILE');
    // Exit code 1 is reserved for a difference.
    return diff(context, filename).catch((error: unknown) => Math.max(2, reportFailure(error, context.format)));
  },
};
