import { resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { serverKind } from '@mcpctl/shared/resources/server';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { CommandSpec } from '../../command';
import { assertTemplateGiven, TEMPLATE_OPTIONS, type TemplateOptions } from '../../templates/flags';
import { API_OPTIONS, apiSpecOf, type ApiOptions } from './api';
import { createFromTemplate } from './from-template';
import { COMMON_OPTIONS, createResource, type CommonOptions } from './resource';
import { SETTING_OPTIONS, settingsOf, type SettingOptions } from './settings';

type ScalarFlag = 'image' | 'package' | 'url' | 'transport' | 'port' | 'cwd' | 'network' | 'memory' | 'cpus';
type Options = CommonOptions &
  ApiOptions &
  SettingOptions &
  TemplateOptions &
  Partial<Record<ScalarFlag, string>> & { volume?: string[]; egress?: string[] };

function parseVolume(text: string): Fields {
  const [, source, mountPath, mode] = /^([^:]+):([^:]+)(?::(ro|rw))?$/.exec(text) ?? [];
  if (!source) throw new McpctlError('usage', `--volume is "${text}"`, 'Write it as SOURCE:PATH or SOURCE:PATH:ro.');
  const origin = /^[./]/.test(source) ? { hostPath: resolve(source) } : { name: source };
  return { ...origin, mountPath, readOnly: mode === 'ro' || undefined };
}

/** What is no number stays text, for mcpd to refuse with the name of its field. */
const numeric = (text?: string): number | string | undefined =>
  text && /^\d*\.?\d+$/.test(text) ? Number(text) : text;

function specOf(words: string[], options: Options): Fields {
  const { image, url, transport, cwd, network, egress, memory, cpus } = options;
  return {
    image,
    package: options.package,
    url,
    [image || options.package || options.template ? 'args' : 'command']: words.length > 0 ? words : undefined,
    transport,
    port: numeric(options.port),
    ...settingsOf(options),
    cwd: cwd && resolve(cwd),
    volumes: options.volume?.map(parseVolume),
    network,
    egress,
    limits: (memory ?? cpus) === undefined ? undefined : { memory, cpus: numeric(cpus) },
  };
}

export const server: CommandSpec<Options> = {
  arguments: '<name> [words...]',
  summary: 'Create a Server from a template, an image, a package, a URL, an API or a command',
  details: 'The words after "--" are the arguments of the image or package or, alone, a command to run beside mcpd.',
  examples: [
    'mcpctl create server github --template github --from-env token=GITHUB_TOKEN --set read-only=true',
    'mcpctl create server slack --image example.org/slack-mcp:1.3 --secret-env SLACK_TOKEN=slack/token',
    'mcpctl create server files --package npm:@modelcontextprotocol/server-filesystem --volume ./docs:/docs:ro -- /docs',
    "mcpctl create server wiki --url https://example.org/mcp --secret-header 'Authorization=Bearer wiki/token'",
    'mcpctl create server shop --openapi ./openapi.yaml --base-url https://api.example.org/v1 --method GET',
    'mcpctl create server mine --cwd . -- node server.js',
  ],
  options: [
    { flags: '--image <image>', help: 'a container image' },
    { flags: '--package <package>', help: 'npm:NAME or pypi:NAME, run in a container' },
    { flags: '--url <url>', help: 'a remote server' },
    ...API_OPTIONS,
    { flags: '--transport <transport>', help: 'stdio, http, sse or websocket' },
    { flags: '--port <port>', help: 'the port on which a container serves MCP' },
    ...SETTING_OPTIONS,
    { flags: '--cwd <folder>', help: 'the working folder' },
    { flags: '--volume <source:path[:ro]>', help: 'mount a folder (/x or ./x) or a named volume', repeatable: true },
    { flags: '--network <network>', help: 'default or none' },
    { flags: '--egress <host[:port]>', help: 'limit a container to the hosts named so', repeatable: true },
    { flags: '--memory <size>', help: 'the memory limit of a container, such as 256Mi' },
    { flags: '--cpus <number>', help: 'the CPU limit of a container' },
    ...TEMPLATE_OPTIONS,
    ...COMMON_OPTIONS,
  ],
  async run(context, [name = '', ...words], options) {
    assertTemplateGiven(options);
    const spec = { ...specOf(words, options), ...(await apiSpecOf(options)) };
    return options.template === undefined
      ? createResource(context, { kind: serverKind, name, spec }, options)
      : createFromTemplate(context, name, spec, options);
  },
};
