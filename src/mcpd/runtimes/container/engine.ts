import { settlesWithin } from '@mcpctl/shared/async';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import type Docker from 'dockerode';
import { locateEngine } from './engine-address';

export interface Engine {
  docker: Docker;
  podman: boolean;
}

const HELLO_TIMEOUT_MS = 10_000;
const REQUEST_TIMEOUT_MS = 60_000;

/** The HTTP status with which the engine refused a request. */
export function statusOf(error: unknown): number | undefined {
  return (error as { statusCode?: number } | undefined)?.statusCode;
}

/** The engine's own words, without dockerode's guess at what the status means. */
export function reasonOf(error: unknown): string {
  return messageOf(error)
    .replace(/^\(HTTP code \d+\) .*? - /, '')
    .trim();
}

/** Bounds a request in time. dockerode never settles one whose answer breaks off. */
export async function answerTo<T>(request: Promise<T>, ms = REQUEST_TIMEOUT_MS): Promise<T> {
  if (await settlesWithin(request, ms)) return request;
  throw new Error(`the container engine gave no answer within ${ms / 1000} s`);
}

/** The answer to a request, or undefined where the engine has no such thing. */
export async function ifPresent<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await answerTo(request);
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

/** A POST whose answer stays open. dockerode's `attach` would send its options into the container's stdin. */
export function openStream<T>(docker: Docker, path: string, options = {}, hijack = false): Promise<T> {
  const request = {
    path: `${path}?`,
    options,
    method: 'POST',
    file: Buffer.alloc(0),
    isStream: true,
    hijack,
    statusCodes: { 200: true },
  };
  return new Promise((resolve, reject) => {
    docker.modem.dial(request, (error, stream) => (error ? reject(error) : resolve(stream as T)));
  });
}

export function engineFailure(name: string, error: unknown): McpctlError {
  if (['EACCES', 'EPERM'].includes(errnoOf(error) ?? '')) {
    return new McpctlError(
      'unreachable',
      `mcpd's user has no permission to use the container engine at ${name}`,
      'Add the user to the group that owns the socket (usually "docker"), log in again, and restart mcpd.',
    );
  }
  return new McpctlError(
    'unreachable',
    `cannot reach the container engine at ${name}: ${reasonOf(error).slice(0, 300)}`,
    'Start Docker or Podman, or correct DOCKER_HOST for mcpd.',
  );
}

export async function connectEngine(env: NodeJS.ProcessEnv): Promise<Engine> {
  const { name, options } = locateEngine(env);
  const { default: Client } = await import('dockerode');
  const docker = new Client(options);
  try {
    const version = await answerTo(docker.version(), HELLO_TIMEOUT_MS);
    if (!version.ApiVersion) throw new Error('what answers there is not a container engine');
    return { docker, podman: version.Components?.some(({ Name }) => /podman/i.test(Name)) ?? false };
  } catch (error) {
    throw engineFailure(name, error);
  }
}
