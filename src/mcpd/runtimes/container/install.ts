import { createInterface } from 'node:readline';
import { McpctlError } from '@mcpctl/shared/errors';
import { parseEgressRule } from '@mcpctl/shared/resources/egress-rule';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { tellingLines } from '@mcpctl/shared/mcp-client/telling-lines';
import { unlessStartAborted } from '../launch';
import type { Launch, Workload } from '../runtime';
import { installCommand, INSTALLERS, type Installed } from './installers';
import { inRunner, packageOf, type Program } from './programs';
import { memoryLimitOf } from './settings';

const MIN_MEMORY = 1024 ** 3;
const MIN_PIDS = 1024;
const KEPT_LINES = 200;
/** The variables by which npm and uv find and trust a registry. */
export const INSTALLER_VARIABLES = /^(npm_|uv_|pip_|ssl_|node_extra_ca_certs$|(https?|all|no)_proxy$)/i;

const HINTS: [output: RegExp, hint: string][] = [
  [/egress: blocked/, "Add that host to the Server's egress list."],
  [/E404|ETARGET|not found in the package registry|no version of/i, "Check the package's name and version."],
  [/E401|E403|ENEEDAUTH|40[13] (Unauthorized|Forbidden)/, "Give the registry's login in registryLogin, or correct it."],
  [/gyp|Failed to build|spawn git/, 'It needs a compiler or git, which the runner image lacks: see docs/runtimes.md.'],
  [/ECONNREFUSED|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|Failed to fetch/, 'Check that containers can reach the registry.'],
];

function egressRuleOf(address: string): string[] {
  const host = URL.parse(address)?.host;
  return host && parseEgressRule(host) ? [host] : [];
}

/**
 * The container that installs a Server's package. It may reach the registry beside what the Server may, and the
 * package's install scripts could send things there. So it gets none of the Server's other Secrets or volumes.
 */
export function installerOf(launch: Launch, host: NodeJS.ProcessEnv): { launch: Launch; program: Program } {
  const { spec, registryLogin } = launch;
  const { ecosystem, wanted } = packageOf(spec);
  const installer = INSTALLERS[ecosystem];
  const isPlain = (name: string): boolean => typeof spec.env?.[name] !== 'object' && name !== 'HOME';
  const given = Object.entries(launch.env).filter(([name]) => INSTALLER_VARIABLES.test(name) || isPlain(name));
  const settings = given.filter(([name]) => name === 'NODE_OPTIONS' || INSTALLER_VARIABLES.test(name));
  const env = { ...Object.fromEntries(given), ...installer.env };
  const registries = installer.registries(env);
  if (registryLogin && URL.canParse(registries[0]!)) {
    const [file, text] = installer.loginFile(new URL(registries[0]!), registryLogin);
    Object.assign(env, { MCPCTL_LOGIN_FILE: file, MCPCTL_LOGIN: text });
  }
  const isConfined = spec.egress !== undefined || spec.network === 'none';
  const holdsSettings = (path: string): boolean =>
    /(\.npmrc|\.netrc|uv\.toml)$/.test(path) || settings.some(([, value]) => value.includes(path));
  const own: ServerSpec = {
    package: spec.package,
    env: spec.env,
    security: spec.security,
    pullPolicy: spec.pullPolicy === 'never' ? 'never' : undefined,
    limits: {
      ...spec.limits,
      memory: String(Math.max(memoryLimitOf(spec), MIN_MEMORY)),
      pids: Math.max(spec.limits?.pids ?? 0, MIN_PIDS),
    },
    volumes: spec.volumes
      ?.filter(({ mountPath }) => holdsSettings(mountPath))
      .map((each) => ({ ...each, readOnly: true })),
    egress: isConfined ? [...(spec.egress ?? []), ...registries.flatMap(egressRuleOf)] : undefined,
  };
  return { launch: { ...launch, spec: own, env }, program: inRunner(own, host, installCommand(ecosystem, wanted)) };
}

/** Runs the installer through `start`, which gets the `log` that it is to use. */
export async function runInstaller(
  launch: Launch,
  start: (log: Launch['log']) => Promise<Workload>,
): Promise<Installed> {
  const said: string[] = [];
  launch.log('mcpd', `installing ${launch.spec.package}`);
  const workload = await start((_stream, text) => {
    if (said.push(text) > KEPT_LINES) said.shift();
    launch.log('mcpd', `install: ${text}`);
  });
  try {
    if (workload.endpoint.type !== 'stdio') throw new Error('the installer has no output');
    const printed: string[] = [];
    const lines = createInterface(workload.endpoint.stdout).on('line', (line) => printed.push(line));
    const closed = new Promise((resolve) => lines.once('close', resolve));
    const [cause] = await unlessStartAborted(launch, Promise.all([workload.ended, closed]));
    const installed = cause === 'exited with code 0' && INSTALLERS[packageOf(launch.spec).ecosystem].read(printed);
    if (installed) return installed;
    const quoted = tellingLines(said).join(' | ');
    const hint = HINTS.find(([pattern]) => said.some((line) => pattern.test(line)))?.[1];
    throw new McpctlError('failed', `cannot install ${launch.spec.package}: the installer ${cause}. ${quoted}`, hint);
  } finally {
    await workload.stop();
  }
}
