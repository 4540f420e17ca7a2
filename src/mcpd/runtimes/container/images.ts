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

async function pull(docker: Docker, image: string, launch: Launch): Promise<void> {
  launch.log('mcpd', `pulling ${image}`);
  // Without a tag, the engine pulls every tag there is.
  const fromImage = /[:@][^/]*$/.test(image) ? image : `${image}:latest`;
  const events = (await docker.createImage({ fromImage, abortSignal: launch.signal })) as Readable;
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

function pullFailure(image: string, error: unknown): McpctlError {
  const message = `cannot pull the image ${image}: ${reasonOf(error)}`;
  if (/not found|unknown|denied|unauthorized|auth/i.test(reasonOf(error))) {
    const hint = `Check its name and tag. If it needs a login, pull it on the engine's machine: docker pull ${image}`;
    return new McpctlError('not_found', message, hint);
  }
  return new McpctlError('unreachable', message, 'Check the name, and that the engine can reach the registry.');
}

/** Pulls the image as the Server's `pullPolicy` says, and describes it. */
export async function ensureImage(docker: Docker, image: string, launch: Launch): Promise<Docker.ImageInspectInfo> {
  // The name becomes part of a URL path, where such segments would address something else.
  if (image.split('/').some((part) => /^\.{0,2}$|[^\w.:@-]/.test(part))) {
    throw new McpctlError('invalid', `"${image}" is not an image name`, 'Write it as example.org/mcp:1.3');
  }
  const policy = launch.spec.pullPolicy ?? SERVER_DEFAULTS.pullPolicy;
  const present = policy === 'always' ? undefined : await ifPresent(docker.getImage(image).inspect());
  if (present) return present;
  if (policy === 'never') {
    throw new McpctlError(
      'not_found',
      `the container engine has no image ${image}, and pullPolicy is "never"`,
      'Build or load the image there, or remove pullPolicy.',
    );
  }
  try {
    await pull(docker, image, launch);
  } catch (error) {
    throwIfAborted(launch);
    throw pullFailure(image, error);
  }
  return answerTo(docker.getImage(image).inspect());
}
