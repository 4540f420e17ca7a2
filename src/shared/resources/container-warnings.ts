// What a Server's spec alone shows will go wrong in its container. The warnings come with `apply` and `create`.
import type { ServerSpec } from './server-spec';

const BROWSER_PACKAGES = /playwright|puppeteer|selenium|chrome-devtools|browser-use/i;
const GIT_PACKAGES = /^pypi:mcp[-_]server[-_]git(@|=|$)|[:@](git\+|github:)/i;
const MEMORY_SERVER = /^npm:@modelcontextprotocol\/server-memory(@|$)|^(docker\.io\/)?mcp\/memory(:|@|$)/;
const DATA_SETTING = /(^|[-_])(db|database|data|storage|store|memory|sqlite)([-_]\w+)*?([-_](path|file|dir|folder))?$/i;
const DATA_FILE = /\.(db|sqlite3?|duckdb)$/i;

export const browserWarning = (reason: string): string =>
  `${reason}, and the runner image has no browser. To use one, take an image that has it, or the server's own url`;

/** The paths in `env` and `args` that look like a place for lasting data. */
function dataPaths({ env = {}, args = [] }: ServerSpec): string[] {
  const words = args.flatMap((word) => (word.startsWith('--') ? word.split(/=(.*)/s, 2) : word));
  const flags = words.map((word, at) => [words[at - 1]?.startsWith('--') ? words[at - 1]! : '', word] as const);
  return [...Object.entries(env), ...flags].flatMap(([name, value]) =>
    typeof value === 'string' && value.startsWith('/') && (DATA_SETTING.test(name) || DATA_FILE.test(value))
      ? value
      : [],
  );
}

function dataWarnings(spec: ServerSpec): string[] {
  const mounted = (spec.volumes ?? []).map(({ mountPath }) => mountPath.replace(/\/*$/, '/'));
  const lost = dataPaths(spec).filter((path) => !mounted.some((folder) => `${path}/`.startsWith(folder)));
  if (lost.length > 0)
    return lost.map((path) => `${path} is on no volume, so what the server writes there is lost each time it stops`);
  const keepsMemory = MEMORY_SERVER.test(spec.package ?? spec.image ?? '');
  return keepsMemory && !spec.env?.MEMORY_FILE_PATH && (spec.package || mounted.length === 0)
    ? ['its data is on no volume, and will be lost. Add one, with MEMORY_FILE_PATH in it, as --template memory does']
    : [];
}

export function containerWarnings(spec: ServerSpec): string[] {
  if (!spec.image && !spec.package) return [];
  const name = spec.package ?? '';
  const usesRemoteBrowser = spec.args?.some((word) => /^--(cdp-endpoint|browser-?url|ws-?endpoint)/i.test(word));
  return [
    ...dataWarnings(spec),
    ...(BROWSER_PACKAGES.test(name) && !usesRemoteBrowser ? [browserWarning('it drives a browser')] : []),
    ...(GIT_PACKAGES.test(name)
      ? ['it needs git, which the default runner image lacks. Take an image that has it']
      : []),
  ];
}
