import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { connect } from '../api/connect';
import { bringUpIfTarget } from '../api/local-installation';
import type { CommandSpec, Context } from '../command';
import { printResult, warn } from '../output/print';
import { finish, summaryLines, type Summary } from '../setup/finish';
import { llmFromFlags, SETUP_OPTIONS, type SetupOptions } from '../setup/options';
import { createServer, listTools } from '../setup/trial';
import { allOrNothing, type Undo } from '../setup/undo';
import { assertTemplateGiven, valuesFromFlags } from '../templates/flags';
import { complete, findTemplate } from '../templates/inputs';
import { adviseRuntime, runtimesOf } from '../templates/install';

async function runFromFlags(context: Context, api: Endpoint, flags: SetupOptions, undo: Undo): Promise<Summary> {
  const template = findTemplate(flags.template!);
  const { name = template.name, project, claude } = flags;
  const { runtime, warning } = adviseRuntime(template, await runtimesOf(api), flags.runtime);
  const values = await valuesFromFlags({ template, name, runtime }, flags);
  const choice = complete({ template, name, runtime, values }, context.home);
  const llm = await llmFromFlags(flags);
  if (warning) warn(warning);
  (await createServer(api, choice, undo)).forEach(warn);
  const tools = flags.test ? await listTools(api, name, undo.signal) : undefined;
  return { ...(await finish(context, api, { server: name, project, llm, claude }, undo)), tools };
}

export const command: CommandSpec<SetupOptions> = {
  summary: 'Add a server step by step: a template, its secrets, a test, a project and a language model',
  details: 'It asks for what the flags leave open. If it fails or is cancelled, it takes back all that it did.',
  examples: [
    'mcpctl setup',
    'mcpctl setup --no-input --template github --from-env token=GITHUB_TOKEN --project web --claude',
    'mcpctl setup --no-input --template filesystem --set folder=./docs --llm ollama --llm-model qwen3:4b-instruct',
  ],
  options: SETUP_OPTIONS,
  async run(context, _args, flags) {
    assertTemplateGiven(flags);
    const canAsk = flags.input && process.stdin.isTTY && process.stderr.isTTY;
    if (!canAsk && flags.template === undefined)
      throw new McpctlError('usage', 'without a terminal, setup needs --template', 'See: mcpctl get templates');
    // A misspelt template starts nothing.
    if (flags.template !== undefined) findTemplate(flags.template);
    await bringUpIfTarget(context.home);
    const api = await connect(context);
    // Fails before the first question if the user is not logged in.
    await runtimesOf(api);
    const run = canAsk ? (await import('../setup/wizard')).runWizard : runFromFlags;
    const summary = await allOrNothing((undo) => run(context, api, flags, undo));
    summary.warnings.forEach(warn);
    await printResult(context.format, summary, summaryLines(summary));
  },
};
