import { resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, parseBaseUrl, readConfig, type Config } from '@mcpctl/shared/local/config';
import {
  contextAt,
  contextNamed,
  contextsOf,
  findContext,
  LOCAL_CONTEXT,
  type McpdContext,
} from '@mcpctl/shared/local/contexts';
import { readAuthorities } from '@mcpctl/shared/outbound/certificates';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import type { Column } from '@mcpctl/shared/resources/types';
import type { CommandSpec } from '../command';
import { ensureContext, updateConfig, updateContext } from '../local/settings';
import { note, printDone, printResult, warn } from '../output/print';
import { column, printTable } from '../output/table';

interface Options {
  url?: string;
  caFile?: string;
  proxy?: string;
}

const currentOf = (config: Config): string | undefined =>
  process.env.MCPCTL_CONTEXT || contextAt(config, mcpdUrlOf(config))?.name;

function parseProxy(text: string): string {
  if (!text.includes('@')) return parseBaseUrl(text, '--proxy');
  const hint = 'Put a proxy that needs a login in HTTPS_PROXY.';
  throw new McpctlError('usage', "a login in --proxy would show in the shell's history and in ps", hint);
}

const set: CommandSpec<Options> = {
  arguments: '<context>',
  summary: 'Add a context, or change one',
  details: 'What is not given stays as it is. An empty --ca-file or --proxy removes the setting.',
  examples: ['mcpctl context set work --url https://mcpd.example.org --ca-file company-ca.pem'],
  options: [
    { flags: '--url <url>', help: 'the address of its mcpd' },
    { flags: '--ca-file <file>', help: 'trust only these authorities for it (PEM or DER)' },
    { flags: '--proxy <url>', help: 'reach it through this proxy, whatever the environment says' },
  ],
  async run({ home, format }, [name = ''], { url, caFile, proxy }) {
    if (!/^[a-z0-9][\w.@-]{0,62}$/i.test(name))
      throw new McpctlError(
        'usage',
        `"${name}" is not a name for a context`,
        'Use up to 63 letters, digits and "-._@".',
      );
    const config = await readConfig(home);
    const old = contextNamed(config, name);
    if (!old && url === undefined) throw new McpctlError('usage', `the context "${name}" is new`, 'Give its --url.');
    const context: McpdContext = {
      name,
      mcpdUrl: parseBaseUrl(url ?? old?.mcpdUrl, '--url'),
      caFile: caFile ? resolve(caFile) : caFile === undefined ? old?.caFile : undefined,
      proxy: proxy ? parseProxy(proxy) : proxy === undefined ? old?.proxy : undefined,
    };
    const twin = contextAt(config, context.mcpdUrl)?.name ?? name;
    if (twin !== name) {
      const hint = 'Contexts of one URL would share their login. For a second login, use another MCPCTL_HOME.';
      throw new McpctlError('conflict', `the context "${twin}" has that URL`, hint);
    }
    if (caFile) readAuthorities(context.caFile!);
    if (context.caFile && context.mcpdUrl.startsWith('http:')) warn('a CA has no effect on a plain http URL');
    await updateContext(home, name, context);
    if (old && old.mcpdUrl === config.mcpdUrl) await updateConfig(home, { mcpdUrl: context.mcpdUrl });
    await printDone(format, context, [`context/${name} ${old ? 'configured' : 'created'}`]);
    if (!old && context.mcpdUrl !== config.mcpdUrl) note(`Next: mcpctl login --context ${name}`);
  },
};

const use: CommandSpec = {
  arguments: '<context>',
  summary: 'Send commands and agents to this mcpd from now on',
  details:
    'Running agents move too, unless they are bound to a context. An mcpd without a name gets one as you leave it.',
  examples: ['mcpctl context use work'],
  async run({ home, format }, [name = '']) {
    const config = await readConfig(home);
    const context = await findContext(config, name);
    const left = config.mcpdUrl;
    if (left && !contextAt(config, left)) {
      const free = await ensureContext(home, left, isLoopback(left) ? LOCAL_CONTEXT : undefined);
      note(`To go back to ${left}: mcpctl context use ${free}`);
    }
    await updateConfig(home, { mcpdUrl: context.mcpdUrl });
    const override = ['MCPCTL_CONTEXT', 'MCPLOCAL_MCPD_URL'].find((variable) => process.env[variable]);
    if (override) warn(`${override} is set, and overrides this`);
    await printDone(format, context, [`Now using ${name} (${context.mcpdUrl})`]);
  },
};

const list: CommandSpec = {
  aliases: ['ls'],
  summary: 'List the contexts',
  examples: ['mcpctl context list'],
  async run({ home, format }) {
    const config = await readConfig(home);
    const items = contextsOf(config).map((context) => ({ ...context, current: context.name === currentOf(config) }));
    if (items.length === 0) note('There are no contexts. Try: mcpctl context set NAME --url URL');
    const columns: Column<(typeof items)[number]>[] = [
      { header: 'CURRENT', value: ({ current }) => (current ? '*' : '') },
      column('name'),
      column('mcpdUrl', 'URL'),
      column('caFile', 'CA'),
      column('proxy'),
    ];
    await printTable(format === 'table' ? 'wide' : format, items, columns, ({ name }) => name);
  },
};

const current: CommandSpec = {
  summary: 'Print the name of the context in use',
  examples: ['mcpctl context current'],
  async run({ home, format }) {
    const config = await readConfig(home);
    const name = currentOf(config);
    if (name) return printResult(format, await findContext(config, name), [name]);
    const url = mcpdUrlOf(config);
    throw new McpctlError('not_found', `${url} has no context`, `Name it with: mcpctl context set NAME --url ${url}`);
  },
};

const remove: CommandSpec = {
  arguments: '<context>',
  aliases: ['rm'],
  summary: 'Forget a context',
  details: 'Its login stays until "mcpctl logout".',
  examples: ['mcpctl logout --context work && mcpctl context delete work'],
  async run({ home, format }, [name = '']) {
    const config = await readConfig(home);
    const context = await findContext(config, name);
    await updateContext(home, name, undefined);
    if (context.mcpdUrl === config.mcpdUrl) note(`Commands still go to ${context.mcpdUrl}.`);
    await printDone(format, context, [`context/${name} deleted`]);
  },
};

export const command: CommandSpec = {
  summary: 'Name several mcpds, and switch between them',
  details: '--context NAME or MCPCTL_CONTEXT picks one for a single command, and for an agent that launches mcplocal.',
  examples: ['mcpctl context set work --url https://mcpd.example.org', 'mcpctl context use work'],
  subcommands: { list, current, set, use, delete: remove },
};
