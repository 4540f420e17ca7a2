// Command lines that only fetch a package, or only bridge stdio to a URL.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { errnoOf } from '@mcpctl/shared/errors';
import { splitOnce } from '@mcpctl/shared/split-once';
import { programName, wordsOf, type DraftSpec } from './draft';

const RUNNERS: [words: string[], registry: 'npm' | 'pypi'][] = [
  [['npx'], 'npm'],
  [['bunx'], 'npm'],
  [['pnpm', 'dlx'], 'npm'],
  [['uvx'], 'pypi'],
  [['uv', 'tool', 'run'], 'pypi'],
  [['pipx', 'run'], 'pypi'],
];

/** Undefined for any other command, and where the runner has options of its own that would be lost. */
export function packageOf(draft: DraftSpec): { package: string; args: string[] } | undefined {
  const [program, ...rest] = wordsOf(draft);
  const words = [programName(program), ...rest];
  const runner = RUNNERS.find(([start]) => start.every((word, index) => words[index] === word));
  if (!runner) return undefined;
  const after = words.slice(runner[0].length);
  const [name = '', ...args] = after.slice(
    after.findIndex((word) => !/^(-y|--yes|-q|--quiet|--silent|--)$/.test(word)),
  );
  const isPackage = /^(@[\w.-]+\/)?\w[\w.[\],-]*((@|==)[\w.^~*+-]+)?$/.test(name);
  return isPackage ? { package: `${runner[1]}:${name.replace('==', '@')}`, args } : undefined;
}

/** Undefined where the arguments have an option that is not listed. */
export function parseKnown<const Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> | undefined {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    if (errnoOf(error)?.startsWith('ERR_PARSE_ARGS')) return undefined;
    throw error;
  }
}

const BRIDGES = ['mcp-remote', 'supergateway', 'mcp-proxy'];

const BRIDGE_OPTIONS = {
  header: { type: 'string', multiple: true },
  transport: { type: 'string' },
  'ignore-tool': { type: 'string', multiple: true },
  sse: { type: 'string' },
  streamableHttp: { type: 'string' },
  oauth2Bearer: { type: 'string' },
  logLevel: { type: 'string' },
  'allow-http': { type: 'boolean' },
  debug: { type: 'boolean' },
  silent: { type: 'boolean' },
} as const;

/** mcp-proxy writes a header as two words. */
function joinHeaderPairs(args: string[]): string[] {
  const at = args.findIndex((word) => word === '--headers' || word === '-H');
  return at === -1 ? args : joinHeaderPairs(args.toSpliced(at, 3, '--header', `${args[at + 1]}:${args[at + 2] ?? ''}`));
}

/** The remote server behind a bridge. A bridge with an option that mcpd has no match for stays a command. */
export function withoutBridge(draft: DraftSpec): DraftSpec {
  const run = packageOf(draft);
  const bridge = run ? run.package.replace(/^\w+:|@[^/]*$/g, '') : programName(draft.command?.[0]);
  const parsed = BRIDGES.includes(bridge) && parseKnown(joinHeaderPairs(run?.args ?? draft.args ?? []), BRIDGE_OPTIONS);
  if (!parsed) return draft;
  const { values, positionals } = parsed;
  const url = values.sse ?? values.streamableHttp ?? positionals[0] ?? '';
  const needsOwnNetwork = Object.keys(draft.env).some((name) => /^NODE_(EXTRA_CA|TLS)|_PROXY$/i.test(name));
  if (!/^https?:\/\//i.test(url) || needsOwnNetwork) return draft;

  const token = values.oauth2Bearer ?? (bridge === 'mcp-proxy' ? draft.env.API_ACCESS_TOKEN : undefined);
  const given = (values.header ?? []).map((header) => splitOnce(header, ':'));
  if (given.some(([, value]) => value === undefined)) return draft;
  const deny = [...(draft.policy?.deny ?? []), ...(values['ignore-tool'] ?? [])];
  const { command: _command, args: _args, cwd: _cwd, ...kept } = draft;
  return {
    ...kept,
    url,
    transport: values.sse || /^sse(-only)?$/.test(values.transport ?? '') ? 'sse' : undefined,
    env: {},
    headers: {
      ...Object.fromEntries(given.map(([name, value]) => [name.trim(), value!.trim()])),
      ...(token && { Authorization: `Bearer ${token}` }),
    },
    policy: { ...draft.policy, ...(deny.length > 0 && { deny }) },
  };
}
