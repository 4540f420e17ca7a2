import { McpctlError } from '@mcpctl/shared/errors';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import { registryLoginOf } from '../resources/registry-login';
import { resolveValues, type StoredServer } from '../resources/server-config';
import type { Launch, Update } from '../runtimes/runtime';
import { ServerFilter } from '../secrets/server-filter';
import type { LaunchDeps } from './launch-server';

/** Fetches the newest image or package that a Server's spec allows. What runs goes on running. */
export function fetchUpdate(
  { registry, runtimes, installation, masker }: LaunchDeps,
  server: StoredServer,
  { log: keep, signal }: Pick<Launch, 'log' | 'signal'>,
): Promise<Update> {
  const { name, spec } = server;
  const runtime = runtimes[runtimeOf(spec)];
  if (!runtime.update) {
    const message = `mcpd keeps no image or package for server "${name}", so there is nothing to update`;
    throw new McpctlError('usage', message, `Try: mcpctl instance restart ${name}`);
  }
  const env = resolveValues(registry, server, 'env');
  const registryLogin = registryLoginOf(registry, server);
  const filter = new ServerFilter(
    () => [masker.forServer(name)],
    (text) => keep('mcpd', text),
  );
  const log: Launch['log'] = (stream, text) => keep(stream, filter.line(text));
  const launch = { server: name, instance: name, installation, spec, env, registryLogin, log, signal };
  return runtime.update(launch).catch((error: unknown) => Promise.reject(filter.error(error)));
}
