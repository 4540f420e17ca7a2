import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type Docker from 'dockerode';

interface EngineAddress {
  /** For messages. */
  name: string;
  options: Docker.DockerOptions;
}

/** Where Docker, Docker Desktop, Colima and Podman listen, the user's own engine before the machine's. */
export function usualSockets({ HOME, XDG_RUNTIME_DIR }: NodeJS.ProcessEnv): string[] {
  const under = (folder: string | undefined, ...paths: string[]): string[] =>
    folder ? paths.map((path) => join(folder, path)) : [];
  return [
    ...under(XDG_RUNTIME_DIR, 'docker.sock'),
    ...under(HOME, '.docker/run/docker.sock', '.docker/desktop/docker.sock', '.colima/default/docker.sock'),
    '/var/run/docker.sock',
    ...under(XDG_RUNTIME_DIR, 'podman/podman.sock'),
    '/run/podman/podman.sock',
  ];
}

function certificates(env: NodeJS.ProcessEnv): Docker.DockerOptions {
  const folder = env.DOCKER_CERT_PATH || join(env.HOME || homedir(), '.docker');
  try {
    const [ca, cert, key] = ['ca', 'cert', 'key'].map((name) => readFileSync(join(folder, `${name}.pem`)));
    return { ca, cert, key };
  } catch (error) {
    throw new McpctlError(
      'invalid',
      `cannot read the certificates for the container engine: ${messageOf(error)}`,
      'Point DOCKER_CERT_PATH at a folder with ca.pem, cert.pem and key.pem.',
    );
  }
}

function socketAddress(socketPath: string): EngineAddress {
  // Whatever is left out, dockerode fills in from process.env.
  return { name: `unix://${socketPath}`, options: { socketPath, host: undefined, protocol: 'http' } };
}

export const isEngineSetUp = (env: NodeJS.ProcessEnv): boolean =>
  Boolean(env.DOCKER_HOST?.trim()) || usualSockets(env).some((path) => existsSync(path));

/** Finds the engine without contacting it. */
export function locateEngine(env: NodeJS.ProcessEnv, sockets = usualSockets(env)): EngineAddress {
  const setting = env.DOCKER_HOST?.trim();
  if (!setting) {
    const socket = sockets.find((path) => existsSync(path));
    if (socket) return socketAddress(socket);
    throw new McpctlError(
      'unreachable',
      `no container engine was found (looked for ${sockets.join(', ')})`,
      'Start Docker or Podman, set DOCKER_HOST for mcpd, or give the server a command in place of an image.',
    );
  }
  if (/^unix:\/\/./.test(setting)) return socketAddress(setting.slice('unix://'.length));

  const address = setting.includes('://') ? setting : `tcp://${setting}`;
  const url = URL.parse(address);
  if (url?.protocol !== 'tcp:' || !url.hostname) {
    // dockerode can speak SSH, but accepts any host key, and secrets travel on this connection.
    throw new McpctlError(
      'invalid',
      'DOCKER_HOST is neither unix:///PATH nor tcp://HOST:PORT',
      'To reach an engine over SSH, forward its socket with ssh -L.',
    );
  }
  const tls = Boolean(env.DOCKER_TLS_VERIFY || env.DOCKER_CERT_PATH);
  const port = url.port || (tls ? 2376 : 2375);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return {
    name: `tcp://${url.hostname}:${port}`,
    options: { host, port, protocol: tls ? 'https' : 'http', ...(tls && certificates(env)) },
  };
}
