import type { Readable } from 'node:stream';
import { McpctlError } from '@mcpctl/shared/errors';
import { SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import { LineSplitter } from '@mcpctl/shared/rpc/lines';
import { formatSize } from '@mcpctl/shared/units';
import type Docker from 'dockerode';
import { MAX_LOG_LINE_BYTES, throwIfAborted } from '../launch';
import type { Launch } from '../runtime';
import { answerTo, ifPresent, reasonOf } from './engine';

interface PullEvent {
  id?: string;
  status?: string;
  progressDetail?: { current?: number; total?: number };
  error?: string;
  errorDetail?: { message?: string };
}

const PROGRESS_INTERVAL_MS = 2000;

/** Logs each step of a layer once, and a step that lasts every few seconds. */
function progressLogger(launch: Launch): (event: PullEvent) => void {
  const last = new Map<string | undefined, { status: string; time: number }>();
  return ({ id, status, progressDetail: { current, total } = {} }) => {
    const previous = last.get(id);
    if (!status || (previous?.status === status && Date.now() - previous.time < PROGRESS_INTERVAL_MS)) return;
    last.set(id, { status, time: Date.now() });
    const amount = current && total ? ` ${formatSize(current)} of ${formatSize(total)}` : '';
    launch.log('mcpd', `${id ? `${id}: ` : ''}${status}${amount}`);
  };
}

function registryOf(image: string): string {
  const host = /^([^/]*[.:][^/]*|localhost)\//.exec(image)?.[1];
  return host && host !== 'docker.io' ? host : 'https://index.docker.io/v1/';
}

/** The digest by which its registry knows an image, or the id of one that was built on the engine. */
export function imageDigest(name: string, { RepoDigests, Id }: Docker.ImageInspectInfo): string {
  const repository = name.replace(/@.*|:[^/]*$/, '');
  const digests = RepoDigests ?? [];
  return digests.find((digest) => digest.includes(`${repository}@`)) ?? digests[0] ?? Id;
}

async function pull(docker: Docker, image: string, launch: Launch): Promise<void> {
  launch.log('mcpd', `pulling ${image}`);
  // Without a tag, the engine pulls every tag there is.
  const fromImage = /[:@][^/]*$/.test(image) ? image : `${image}:latest`;
  const options = { fromImage, abortSignal: launch.signal };
  // Given apart, the login goes into a header. Among the options, dockerode would repeat it in the URL.
  const login = launch.spec.image && launch.registryLogin;
  const events = (await (login
    ? docker.createImage({ ...login, serveraddress: registryOf(image) }, options)
    : docker.createImage(options))) as Readable;
  const logProgress = progressLogger(launch);
  const lines = new LineSplitter(MAX_LOG_LINE_BYTES, {
    line(text) {
      const event = JSON.parse(text) as PullEvent;
      const failure = event.errorDetail?.message ?? event.error;
      if (failure) throw new Error(failure);
      logProgress({ ...event, progressDetail: event.progressDetail ?? undefined });
    },
    oversize: (head) => launch.log('mcpd', head),
  });
  for await (const chunk of events) lines.push(chunk as Buffer);
  lines.flush();
}

function pullFailure(image: string, error: unknown, { registryLogin }: Launch): McpctlError {
  const message = `cannot pull the image ${image}: ${reasonOf(error)}`;
  if (/not found|unknown|denied|unauthorized|auth/i.test(reasonOf(error))) {
    const login = registryLogin ? 'and the user and password in registryLogin' : 'or give its login in registryLogin';
    const hint = `Check its name and tag, ${login}.`;
    return new McpctlError('not_found', message, hint);
  }
  return new McpctlError('unreachable', message, 'Check the name, and that the engine can reach the registry.');
}

export function findImage(docker: Docker, image: string): Promise<Docker.ImageInspectInfo | undefined> {
  // The name becomes part of a URL path, where such segments would address something else.
  if (image.split('/').some((part) => /^\.{0,2}$|[^\w.:@-]/.test(part))) {
    throw new McpctlError('invalid', `"${image}" is not an image name`, 'Write it as example.org/mcp:1.3');
  }
  return ifPresent(docker.getImage(image).inspect());
}

export async function pullImage(docker: Docker, image: string, launch: Launch): Promise<Docker.ImageInspectInfo> {
  try {
    await pull(docker, image, launch);
  } catch (error) {
    throwIfAborted(launch);
    throw pullFailure(image, error, launch);
  }
  return answerTo(docker.getImage(image).inspect());
}

/** Pulls the image as the Server's `pullPolicy` says, and describes it. Where a pull fails, the image at hand serves. */
export async function ensureImage(docker: Docker, image: string, launch: Launch): Promise<Docker.ImageInspectInfo> {
  const policy = launch.spec.pullPolicy ?? SERVER_DEFAULTS.pullPolicy;
  const present = await findImage(docker, image);
  if (present && policy !== 'always') return present;
  if (policy === 'never') {
    throw new McpctlError(
      'not_found',
      `the container engine has no image ${image}, and pullPolicy is "never"`,
      'Build or load the image there, or remove pullPolicy.',
    );
  }
  try {
    return await pullImage(docker, image, launch);
  } catch (error) {
    if (!present || launch.signal.aborted) throw error;
    launch.log('mcpd', `${McpctlError.from(error).message}; using the image at hand`);
    return present;
  }
}
