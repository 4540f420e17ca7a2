import { McpctlError } from '@mcpctl/shared/errors';
import { callUrlOf } from '@mcpctl/shared/resources/api-source';
import { APPS_SUPPORT } from '@mcpctl/shared/mcp/apps';
import { fillPlaceholders } from '@mcpctl/shared/resources/placeholders';
import { runtimeOf, type RuntimeName } from '@mcpctl/shared/resources/server';
import { formatDuration } from '@mcpctl/shared/units';
import { serverReachHint } from '@mcpctl/shared/outbound/reach-hint';
import type { Grants } from '../oauth/grants';
import type { Launch, Runtime, Update } from '../runtimes/runtime';
import type { Mask } from '../secrets/mask';
import type { Masker } from '../secrets/masker';
import { ServerFilter } from '../secrets/server-filter';
import type { Caller } from './caller';
import type { Catalogues } from './catalogues';
import { isolationOf, runsInWorkspace } from './isolation';
import { launch, type RunningServer } from './launch';
import { registryLoginOf, resolveValues, timeoutMs, type StoredServer } from '../resources/server-config';
import { outboundOf } from '../resources/server-outbound';
import type { SessionHost } from './session';
import { inWorkspace, type WorkspaceDeps } from './workspace-launch';

// No roots: a server such as the filesystem one would apply one agent's roots to everybody.
const SHARED_CAPABILITIES = { sampling: {}, elicitation: { form: {}, url: {} }, extensions: APPS_SUPPORT };

export interface LaunchDeps extends WorkspaceDeps {
  installation: string;
  masker: Masker;
  catalogues: Catalogues;
  grants: Grants;
  runtimes: Record<RuntimeName, Runtime>;
}

export interface LaunchRequest extends Pick<Launch, 'instance' | 'log'> {
  server: StoredServer;
  isolatedFor: Caller | undefined;
  host: Pick<SessionHost, 'onlyCaller' | 'findTool' | 'listChanged' | 'resourceUpdated'>;
}

function maskedLog(
  { masker, grants }: LaunchDeps,
  server: StoredServer,
  keep: Launch['log'],
): { filter: ServerFilter; log: Launch['log'] } {
  const masks = (): Mask[] => [masker.forServer(server.name), ...grants.masksFor(server)];
  const filter = new ServerFilter(masks, (text) => keep('mcpd', text));
  return { filter, log: (stream, text) => keep(stream, filter.line(text)) };
}

/** Starts a Server with its credentials filled in, within its startTimeout. Nothing that comes of it is unmasked. */
export async function launchServer(
  deps: LaunchDeps,
  { server, isolatedFor, instance, log: keep, host }: LaunchRequest,
  stopped: AbortSignal,
): Promise<RunningServer> {
  const { registry, grants, runtimes, catalogues } = deps;
  const { filter, log } = maskedLog(deps, server, keep);
  const limitMs = timeoutMs(server, 'startTimeout');
  const tooSlow = `it did not answer within ${formatDuration(limitMs)} of its start`;
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new McpctlError('timeout', tooSlow, "The limit is the Server's startTimeout.")),
    limitMs,
  );
  stopped.addEventListener('abort', () => controller.abort(stopped.reason));
  const only = isolationOf(server) === 'connection' ? isolatedFor : undefined;
  try {
    const placed = runsInWorkspace(server) ? inWorkspace(deps, server, isolatedFor) : { server, inherited: {} };
    const env = resolveValues(registry, placed.server, 'env');
    const run = await launch({
      server: server.name,
      instance,
      installation: deps.installation,
      spec: fillPlaceholders(placed.server.spec, env),
      env: { ...placed.inherited, ...env },
      headers: resolveValues(registry, server, 'headers'),
      bearer: grants.bearerFor(server, isolatedFor?.user),
      outbound: outboundOf(registry, server),
      registryLogin: registryLoginOf(registry, server),
      runtime: runtimes[runtimeOf(server.spec)],
      generation: catalogues.generationOf(server),
      log,
      signal: controller.signal,
      host: {
        ...host,
        server: server.name,
        log,
        filter,
        capabilities: only?.capabilities ?? SHARED_CAPABILITIES,
        onlyCaller: () => only ?? host.onlyCaller(),
      },
    });
    return { ...run, ended: run.ended.then((cause) => filter.line(cause)) };
  } catch (error) {
    const { message } = McpctlError.from(filter.error(error));
    const hint = serverReachHint(message, callUrlOf(server.spec));
    throw hint ? new McpctlError('unreachable', message, hint) : error;
  } finally {
    clearTimeout(timer);
  }
}

/** Fetches the newest image or package that a Server's spec allows. What runs goes on running. */
export function fetchUpdate(
  deps: LaunchDeps,
  server: StoredServer,
  { log: keep, signal }: Pick<Launch, 'log' | 'signal'>,
): Promise<Update> {
  const { name, spec } = server;
  const runtime = deps.runtimes[runtimeOf(spec)];
  if (!runtime.update) {
    const message = `mcpd keeps no image or package for server "${name}", so there is nothing to update`;
    throw new McpctlError('usage', message, `Try: mcpctl instance restart ${name}`);
  }
  const { registry, installation } = deps;
  const env = resolveValues(registry, server, 'env');
  const registryLogin = registryLoginOf(registry, server);
  const { filter, log } = maskedLog(deps, server, keep);
  return runtime
    .update({ server: name, instance: name, installation, spec, env, registryLogin, log, signal })
    .catch((error: unknown) => Promise.reject(filter.error(error)));
}
