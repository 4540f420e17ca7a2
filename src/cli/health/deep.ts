// The checks that only `doctor` makes: they start servers, or read this folder.
import { accessSync, constants } from 'node:fs';
import { delimiter, isAbsolute, resolve } from 'node:path';
import type { List, Overview } from '@mcpctl/shared/api';
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import type { EngineHealth } from '@mcpctl/shared/call-api';
import { fallbackOn, McpctlError } from '@mcpctl/shared/errors';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import { readTextIfPresent } from '@mcpctl/shared/local/files';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';
import { problemsOf } from '@mcpctl/shared/mcp/repair/tool';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import type { Server } from '@mcpctl/shared/resources/server';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { checkThroughRelay } from '../adopt/check';
import { commandLineOf, launchesRelay, relayFlag } from '../editors/launch-fields';
import { isFolder } from '../editors/projects';
import { relayLaunch } from '../local/installation';
import { check, type Tier } from './tiers';

const SERVERS_AT_ONCE = 4;
export const CLIENT_FILE = '.mcp.json';

export function checkEngine(api: Endpoint): Promise<Tier> {
  return check('engine', async () => {
    const { servers, engine } = await requestJson<EngineHealth>(api, { path: 'health/engine' });
    return engine ? `${engine}, for ${servers} server(s)` : 'no server needs one';
  });
}

async function checkServer(api: Endpoint, name: string, timeoutMs: number): Promise<Tier> {
  const timeoutError = new McpctlError('timeout', `server "${name}" has not started yet`, `See: mcpctl logs ${name}`);
  let notes: string[] = [];
  const tier = await check(`server/${name}`, async () => {
    const request = { path: route`catalogues/${name}`, query: { fresh: true, list: 'tools' }, timeoutMs, timeoutError };
    const catalogue = await requestJson<Catalogue>(api, request);
    notes = problemsOf(catalogue);
    const remark = notes.length > 0 ? ', see below' : '';
    return `${catalogue.tools.length} tool(s), protocol ${catalogue.protocolVersion}${remark}`;
  });
  if (notes.length > 0) tier.notes = notes;
  return tier.failure?.code === 'forbidden' ? { ...tier, status: 'unknown', failure: undefined } : tier;
}

/** Without an agent, such a server would lack the folder and the variables that it is meant to get. */
function checkAsAgent(home: Home, { metadata: { name }, spec }: Server, timeoutMs: number): Promise<Tier> {
  const { workspaceFolder } = spec.variables ?? {};
  const folder = typeof workspaceFolder === 'string' && isFolder(workspaceFolder) ? workspaceFolder : process.cwd();
  const launch = relayLaunch(home, { server: name }, true);
  return check(`server/${name}`, async () => {
    const tools = await checkThroughRelay(launch, folder, ['any'], timeoutMs);
    return `${tools} tool(s), in ${folder}`;
  });
}

/** Starts each of the named servers, or of all, and makes it answer. */
export async function checkServers(home: Home, api: Endpoint, names: string[], timeoutMs: number): Promise<Tier[]> {
  const overview = names.length > 0 ? undefined : await requestJson<Overview>(api, { path: 'health/overview' });
  const limit = (await import('p-limit')).default(SERVERS_AT_ONCE);
  const servers = overview?.servers.map(({ name }) => name) ?? names;
  // mcplocal is not started for this.
  const listed =
    runningDaemon(home, 'mcplocal') &&
    (await requestJson<List<Server>>(api, { path: 'servers' }).catch(fallbackOn('forbidden', undefined)));
  const checkOne = async (name: string): Promise<Tier> => {
    const server = listed?.items.find(({ metadata, spec }) => metadata.name === name && spec.isolation === 'agent');
    const tier = await checkServer(api, name, timeoutMs);
    return server && tier.failure ? checkAsAgent(home, server, timeoutMs) : tier;
  };
  return Promise.all(servers.map((name) => limit(() => checkOne(name))));
}

function canUse(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

async function describeEntry(home: Home, api: Endpoint | undefined, name: string, entry: unknown): Promise<string> {
  const [program = '', ...words] = commandLineOf(entry);
  const project = relayFlag(entry, 'project');
  const hint = `Write it anew with: mcpctl claude add ${name}${project ? ` --project ${project}` : ' --project PROJECT'}`;
  const fault = (what: string): McpctlError =>
    new McpctlError(
      'failed',
      `the entry "${name}" ${what}`,
      name === 'mcpctl' && !project ? 'Write it anew with: mcpctl claude generate' : hint,
    );
  // The client fills in such a variable from an environment that may not be this one.
  const isLiteral = (text: string): boolean => !text.includes('${');

  const folders = program.includes('/') ? ['.'] : (process.env.PATH ?? '').split(delimiter);
  if (/\s--project\b/.test(program)) throw fault('has its arguments in "command", and they belong in "args"');
  if (isLiteral(program) && !folders.some((folder) => canUse(resolve(folder, program), constants.X_OK)))
    throw fault(`launches ${program}, which is not found`);
  // What follows a shell's -c is a line of its own, and no path.
  const paths = words.filter((word, at) => isAbsolute(word) && isLiteral(word) && !/^-\w*c$/.test(words[at - 1] ?? ''));
  const script = paths.find((path) => launchesRelay({ command: path }));
  if (script && !canUse(script, constants.R_OK)) throw fault(`launches ${script}, which is not found`);
  const { MCPCTL_HOME } = fieldsOf(fieldsOf(entry).env);
  if (typeof MCPCTL_HOME === 'string' && isLiteral(MCPCTL_HOME) && resolveHome({ MCPCTL_HOME }).root !== home.root)
    throw fault(`uses the home ${MCPCTL_HOME}, and not ${home.root}`);
  if (api && project && isLiteral(project)) {
    await requestJson(api, { path: 'catalogues', query: { project, list: 'prompts' } }).catch((error: unknown) => {
      const { code, message } = McpctlError.from(error);
      throw new McpctlError(code, `the entry "${name}": ${message}`, 'Name one of "mcpctl get projects" in its args.');
    });
  }
  return `"${name}" gives ${project ? `project ${project}` : 'all servers'}`;
}

/** Having no entry is no fault: the agent may be another one, or be set up elsewhere. */
export async function checkClientFile(home: Home, api: Endpoint | undefined): Promise<Tier> {
  let count = 0;
  const tier = await check(CLIENT_FILE, async () => {
    const { mcpServers } = await parseJsonObject(readTextIfPresent(CLIENT_FILE) ?? '{}', CLIENT_FILE);
    const entries = Object.entries(fieldsOf(mcpServers)).filter(
      ([, entry]) => fieldsOf(entry).command && launchesRelay(entry) && !relayFlag(entry, 'server'),
    );
    count = entries.length;
    const details = await Promise.all(entries.map(([name, entry]) => describeEntry(home, api, name, entry)));
    return details.join('; ') || 'no entry for several servers in this folder';
  });
  return (count === 0 || !api) && !tier.failure ? { ...tier, status: 'unknown' } : tier;
}
