import { join } from 'node:path';
import { DEFAULT_MCPLOCAL_PORT } from '@mcpctl/shared/api';
import { listen, parsePort, type ListenOptions } from '@mcpctl/shared/daemon/http';
import { createLogger, stopOnSignal } from '@mcpctl/shared/daemon/lifecycle';
import { limitHeapGrowth, optimiseEarly } from '@mcpctl/shared/daemon/v8-flags';
import { announceDaemon, EXIT_ALREADY_RUNNING } from '@mcpctl/shared/local/daemons';
import { readOwnFile, writeFileAtomic } from '@mcpctl/shared/local/files';
import { socketPath, type Home } from '@mcpctl/shared/local/home';
import { acquireLock } from '@mcpctl/shared/local/lock';
import { Corrections } from './inspector/corrections';
import { Inspector } from './inspector/inspector';
import { ConsoleSessions } from './inspector/sessions';
import { createApp } from './http/app';
import { callRoutes } from './http/call-routes';
import { consolePage } from './http/console-page';
import { consoleRoutes } from './http/console-routes';
import { createGuard } from './http/guard';
import { acceptJson } from './http/requests';
import { metricsRoute, trafficRoutes } from './http/traffic-route';
import { providerRoutes } from './http/providers';
import { pipelineRoutes } from './http/pipeline-routes';
import { Sandbox } from './code/sandbox';
import { Agents } from './mcp/agents';
import { createPipeline } from './pipeline/pipeline';
import { containStrayErrors } from './proxymodels/stray-errors';
import { watchForHangs } from './proxymodels/watchdog';
import { listenForRelays } from './relay/socket-server';
import { Meter } from './traffic/meter';
import { openTrafficRecord } from './traffic/totals-file';
import { LocalState } from './uplink/local-state';

/** HTTP agents have the port in their settings, so a daemon takes the one that the last had, where it can. */
const lastPortFile = (home: Home): string => join(home.run, 'mcplocal.port');

function listenOptions(home: Home): ListenOptions {
  const variable = 'MCPLOCAL_HTTP_PORT';
  const given = parsePort(process.env, variable);
  const last = Number(readOwnFile(lastPortFile(home)));
  const port = given ?? (last > 0 && last <= 65_535 ? last : DEFAULT_MCPLOCAL_PORT);
  return { host: process.env.MCPLOCAL_HTTP_HOST || '127.0.0.1', port, orAnyPort: given === undefined, variable };
}

export async function runDaemon(home: Home): Promise<void> {
  const log = createLogger('MCPLOCAL_LOG_LEVEL');
  const options = listenOptions(home);
  if (!acquireLock(join(home.run, 'mcplocal.lock'))) {
    console.error(`mcplocal: a daemon is already running from ${home.root}. Stop it with "mcpctl down".`);
    process.exit(EXIT_ALREADY_RUNNING);
  }

  const local = new LocalState(home);
  const pipeline = createPipeline({ home, log, config: () => local.config() });
  const traffic = openTrafficRecord(home, log);
  const inspector = new Inspector();
  const sessions = new ConsoleSessions();
  const sandbox = new Sandbox();
  const agents = new Agents(local, { inspector, meter: new Meter(traffic.record), pipeline, sandbox }, log);
  const app = await createApp(createGuard(home, options.host, sessions), local, agents, log);
  metricsRoute(app, agents, traffic.record);
  trafficRoutes(app, local, traffic.record);
  await app.register(async (scope) => {
    acceptJson(scope);
    providerRoutes(scope, pipeline.llms);
    pipelineRoutes(scope, home, pipeline);
    callRoutes(scope, home, agents, pipeline);
    consolePage(scope, sessions, local);
    consoleRoutes(scope, { inspector, pipeline, corrections: new Corrections(home, log) }, agents.logins);
  });
  containStrayErrors(home, log);
  watchForHangs(home, log);
  const url = await listen(app, options);
  const relays = await listenForRelays(socketPath(home), agents);
  stopOnSignal(log, async () => {
    relays.close();
    agents.close();
    await Promise.all([app.close(), pipeline.close(), sandbox.close(), traffic.close()]);
  });
  writeFileAtomic(lastPortFile(home), new URL(url).port);
  announceDaemon(home, 'mcplocal', url);
  optimiseEarly();
  limitHeapGrowth();
  log.info(`listening on ${url}`);
}
