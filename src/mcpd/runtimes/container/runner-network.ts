// A package runner downloads its package, so it needs mcpd's proxy and the authorities that mcpd was given.
import { companyAuthorities } from '@mcpctl/shared/outbound/company-authorities';
import { CA_FILE_VARIABLES, inherit, PROXY_VARIABLES } from '@mcpctl/shared/outbound/variables';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';

/** The one folder that is writable and private in every container and pod, whatever its volumes. */
const CA_FILE = '/dev/shm/mcpctl-ca.pem';
const IMAGE_AUTHORITIES = '/etc/ssl/certs/ca-certificates.crt';
/** Node's slim image has no authorities but those built into Node, which a Go or Rust program cannot use. */
const NODE_AUTHORITIES = `NODE_OPTIONS= node -p 'tls.rootCertificates.join("\\n")'`;
/** Linux takes no variable over 128 KiB. */
const MAX_PART_LENGTH = 100_000;

interface Runner {
  command: string[];
  env: Record<string, string>;
}

const isNoProxy = (name: string): boolean => name.toUpperCase() === 'NO_PROXY';
const isOnLoopback = (proxy: string): boolean => /(^|\/\/|@)(localhost|127(\.\d+){3}|\[::1\])(:\d+)?\/?$/i.test(proxy);

function proxySettings(spec: ServerSpec, host: NodeJS.ProcessEnv): Record<string, string> {
  // With an egress list, all connections go through mcpd.
  if (spec.egress || spec.network === 'none') return {};
  const inherited = Object.entries(inherit(PROXY_VARIABLES, host, spec.env));
  // In a container, loopback is not mcpd's.
  const proxies = inherited.filter(([name, value]) => !isNoProxy(name) && !isOnLoopback(value.trim()));
  if (proxies.length === 0) return {};
  const exempt = [host.no_proxy || host.NO_PROXY || [], 'localhost,127.0.0.1'].flat().join(',');
  return {
    ...Object.fromEntries(proxies),
    ...inherit(['NO_PROXY', 'no_proxy'], { NO_PROXY: exempt, no_proxy: exempt }, spec.env),
    NODE_USE_ENV_PROXY: '1',
  };
}

/** The engine may be on another machine and see none of mcpd's files, so a shell writes the file from variables. */
function withAuthorities({ command, env }: Runner, spec: ServerSpec, host: NodeJS.ProcessEnv): Runner {
  const pem = companyAuthorities(CA_FILE_VARIABLES.map((name) => host[name])).join('');
  const hasNode = spec.package?.startsWith('npm:');
  if (!pem && !hasNode) return { command, env };
  if (!pem) {
    const supply = `${NODE_AUTHORITIES} >${CA_FILE}; export SSL_CERT_FILE=${CA_FILE}`;
    const unlessPresent = `[ -s ${IMAGE_AUTHORITIES} ] || [ -n "$SSL_CERT_FILE" ] || { ${supply}; }; exec "$@"`;
    return { command: ['sh', '-c', unlessPresent, 'sh', ...command], env };
  }
  const usual = `cat ${IMAGE_AUTHORITIES} 2>/dev/null${hasNode ? ` || ${NODE_AUTHORITIES}` : ''}`;
  const parts = pem.match(new RegExp(`[^]{1,${MAX_PART_LENGTH}}`, 'g'))!;
  const variables = Object.fromEntries(parts.map((part, index) => [`MCPCTL_CA_${index}`, part]));
  const words = Object.keys(variables).map((name) => `"$${name}"`);
  const script = `{ ${usual}; printf %s ${words.join(' ')}; } >${CA_FILE}; exec "$@"`;
  return {
    command: ['sh', '-c', script, 'sh', ...command],
    env: { ...env, ...variables, ...Object.fromEntries(CA_FILE_VARIABLES.map((name) => [name, CA_FILE])) },
  };
}

export function onCompanyNetwork({ command, env }: Runner, spec: ServerSpec, host: NodeJS.ProcessEnv): Runner {
  return withAuthorities({ command, env: { ...env, ...proxySettings(spec, host) } }, spec, host);
}
