// How each ecosystem installs a package into PACKAGE_FOLDER. Downloads stay in DOWNLOADS until an install has succeeded, so
// that the next attempt goes on where an interrupted one stopped.
import { McpctlError } from '@mcpctl/shared/errors';
import type { RegistryLogin } from '../runtime';
import type { Ecosystem } from './programs';

export const PACKAGE_FOLDER = '/opt/mcpctl-package';
const DOWNLOADS = `${PACKAGE_FOLDER}/.downloads`;

export interface Installed {
  name: string;
  version: string;
  /** The names of its commands. */
  commands: string[];
  /** The names of all that was installed. */
  contents: string[];
}

interface Installer {
  /** For `sh -e`, with the package as $1. */
  script: string;
  env: Record<string, string>;
  /** The commands are in this folder below PACKAGE_FOLDER. */
  bin: string;
  /** The URLs that it downloads from, given the Server's variables. */
  registries(env: Record<string, string>): string[];
  /** The file in its home that gives it a login, and the text of that. */
  loginFile(registry: URL, login: RegistryLogin): [name: string, text: string];
  /** Takes the lines that the script printed. */
  read(lines: string[]): Installed | undefined;
}

const valuesOf = (env: Record<string, string>, names: RegExp): string[] =>
  Object.entries(env).flatMap(([name, value]) => (names.test(name) ? value.split(/\s+/).filter(Boolean) : []));

const NPM_REPORT = `
  const [name] = Object.keys(require('./package.json').dependencies);
  const { version, bin = {} } = require('./node_modules/' + name + '/package.json');
  const files = typeof bin === 'string' ? { [name]: bin } : bin;
  const isOne = new Set(Object.values(files)).size === 1;
  const commands = Object.keys(files).slice(0, isOne ? 1 : undefined).map((command) => command.split('/').pop());
  JSON.stringify({ name, version, commands, contents: fs.readdirSync('node_modules') })`;

const npm: Installer = {
  script: `echo '{"private": true}' >package.json
    npm install --save --no-fund -- "$1" >&2
    node -p "$MCPCTL_REPORT"`,
  env: { NPM_CONFIG_CACHE: DOWNLOADS, MCPCTL_REPORT: NPM_REPORT },
  bin: 'node_modules/.bin',
  registries: (env) => [valuesOf(env, /^npm_config_registry$/i)[0] ?? 'https://registry.npmjs.org/'],
  loginFile({ host, pathname }, { username, password }) {
    const entry = username
      ? `_auth=${Buffer.from(`${username}:${password}`).toString('base64')}`
      : `_authToken=${password}`;
    return ['.npmrc', `//${host}${pathname.replace(/\/?$/, '/')}:${entry}`];
  },
  read: (lines) => (lines.at(-1)?.startsWith('{') ? (JSON.parse(lines.at(-1)!) as Installed) : undefined),
};

const pypi: Installer = {
  script: `uv tool install -- "$1" >&2
    uv tool list
    for folder in tools/*/lib/*/site-packages/*/; do folder=\${folder%/}; echo "+ \${folder##*/}"; done`,
  env: {
    UV_CACHE_DIR: DOWNLOADS,
    UV_TOOL_DIR: `${PACKAGE_FOLDER}/tools`,
    UV_TOOL_BIN_DIR: `${PACKAGE_FOLDER}/bin`,
    UV_PYTHON_INSTALL_DIR: `${PACKAGE_FOLDER}/python`,
    UV_COMPILE_BYTECODE: '1',
  },
  bin: 'bin',
  registries(env) {
    // An index may be written as NAME=URL.
    const given = valuesOf(env, /^UV_(DEFAULT_INDEX|INDEX|(EXTRA_)?INDEX_URL)$/).map((url) =>
      url.replace(/^[\w-]+=/, ''),
    );
    const isReplaced = env.UV_DEFAULT_INDEX ?? env.UV_INDEX_URL;
    return isReplaced ? given : [...given, 'https://pypi.org/', 'https://files.pythonhosted.org/'];
  },
  loginFile: ({ hostname }, { username = '__token__', password }) => [
    '.netrc',
    `machine ${hostname} login ${username} password ${password}`,
  ],
  read(lines) {
    const [, name, version] = lines.map((line) => /^(\S+) v(\S+)/.exec(line)).find(Boolean) ?? [];
    const marked = (mark: string): string[] =>
      lines.filter((line) => line.startsWith(mark)).map((line) => line.slice(2));
    return name && version ? { name, version, commands: marked('- '), contents: marked('+ ') } : undefined;
  },
};

export const INSTALLERS: Record<Ecosystem, Installer> = { npm, pypi };

export function installCommand(ecosystem: Ecosystem, wanted: string): string[] {
  const script = `cd ${PACKAGE_FOLDER}
    rm -rf ./*
    [ -z "$MCPCTL_LOGIN" ] || printf '\\n%s\\n' "$MCPCTL_LOGIN" >>"$HOME/$MCPCTL_LOGIN_FILE"
    unset MCPCTL_LOGIN
    ${INSTALLERS[ecosystem].script}
    rm -rf ${DOWNLOADS}`;
  return ['sh', '-ec', script, 'install', wanted];
}

/** Chooses as npx and uvx do: the command that is named after the package, or its only one. */
export function commandOf({ name, commands }: Installed): string {
  const plain = (text: string): string =>
    text
      .replace(/^@.*\//, '')
      .replace(/[_.]/g, '-')
      .toLowerCase();
  const command = commands.length === 1 ? commands[0] : commands.find((each) => plain(each) === plain(name));
  if (command) return command;
  const what =
    commands.length === 0 ? 'no command' : `several commands (${commands.join(', ')}), and none of its own name`;
  throw new McpctlError('invalid', `the package ${name} has ${what}`, 'Check its name, or use an image and a command.');
}
