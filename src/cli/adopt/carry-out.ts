// Creates the Servers, checks each, and switches the entries of those that work.
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { clientOf, type ClientName } from '../editors/clients';
import { relayFlag, standardFields } from '../editors/launch-fields';
import { isFolder } from '../editors/projects';
import { isDisabled, type ConvertedEntry, type LeftEntry } from '../import/convert';
import { manifestsOf } from '../import/plan';
import type { PlannedServer } from '../import/plan-servers';
import type { ClientEntry } from '../import/sources';
import { relayLaunch, type LaunchCommand } from '../local/installation';
import { checkThroughRelay } from './check';
import { fileOf, rewriteFile, type Switch } from './rewrite';
import type { Candidate } from './survey';
import type { AdoptionTarget } from './target';

const CHECKS_AT_ONCE = 4;

export interface Adoption {
  switched: (Switch & { tools?: number })[];
  failed: LeftEntry[];
}

type Verdict = { tools?: number } | Omit<LeftEntry, 'entry'>;

function launchFor(
  home: Home,
  entry: ClientEntry,
  server: string,
  context: string | undefined,
  env: object,
): LaunchCommand {
  const launch = relayLaunch(home, { server, context }, clientOf(entry.client as ClientName).desktop);
  return { ...launch, env: { ...env, ...launch.env } };
}

/** The same server, through this installation's Node and mcplocal. */
export function repairOf(home: Home, entry: ClientEntry): Switch {
  const server = relayFlag(entry.value, 'server')!;
  const env = fieldsOf(standardFields(entry.value).env);
  return { entry, server, launch: launchFor(home, entry, server, relayFlag(entry.value, 'context'), env) };
}

async function verdictOn(
  server: PlannedServer,
  home: Home,
  { context, destination }: AdoptionTarget,
): Promise<Verdict> {
  const { name, spec, secretKeys, action, members } = server;
  const member = members.find(({ entry }) => !isDisabled(entry));
  if (!member) return {};
  const values = Object.fromEntries([...member.agentVariables].map(([key, { value }]) => [key, value]));
  const folder = [member.folder, member.entry.folder].find((each) => each && isFolder(each)) ?? process.cwd();
  try {
    const launch = launchFor(home, member.entry, name, context, values);
    return {
      tools: await checkThroughRelay(
        launch,
        folder,
        members.map(({ entry }) => entry.client),
      ),
    };
  } catch (error) {
    const cause = messageOf(error);
    const mayLogIn = spec.url !== undefined && (spec.oauth !== undefined || secretKeys.length === 0);
    if (mayLogIn && /mcpctl connect|HTTP 401/.test(cause)) {
      return {
        reason: 'it needs a login first',
        nextStep: `Run "mcpctl connect ${name} --context ${context}", then "mcpctl adopt" again.`,
      };
    }
    if (action === 'create')
      await destination.remove(server.manifests.map(({ kind, metadata }) => ({ kind, name: metadata.name })));
    return {
      reason: `it failed the check: ${cause}`,
      nextStep: `It was tried in ${folder}. Mend it, or go to a folder where it works, and run "mcpctl adopt" again.`,
    };
  }
}

/** The client goes on filling these in, and mcplocal hands them to the server. */
const referencesOf = ({ agentVariables }: ConvertedEntry): object =>
  Object.fromEntries([...agentVariables].flatMap(([name, { written }]) => (written ? [[name, written]] : [])));

export async function carryOut(
  servers: PlannedServer[],
  candidates: Candidate[],
  repairs: Switch[],
  target: AdoptionTarget,
  home: Home,
): Promise<Adoption> {
  const manifests = manifestsOf(servers);
  if (manifests.length > 0) await target.destination.apply(manifests, false);
  const limit = (await import('p-limit')).default(CHECKS_AT_ONCE);
  const verdicts = await Promise.all(servers.map((server) => limit(() => verdictOn(server, home, target))));

  const ready: Adoption['switched'] = [...repairs];
  const adoption: Adoption = { switched: [], failed: [] };
  for (const [index, { name: server, members }] of servers.entries()) {
    const verdict = verdicts[index]!;
    for (const member of members) {
      const candidate = candidates.find(({ entry }) => entry === member.entry)!;
      const launch = launchFor(home, member.entry, server, target.context, referencesOf(member));
      if ('reason' in verdict) adoption.failed.push({ entry: member.entry, ...verdict });
      else ready.push({ ...candidate, server, launch, ...verdict });
    }
  }
  for (const file of new Set(ready.map(fileOf))) {
    const switches = ready.filter((each) => fileOf(each) === file);
    try {
      await rewriteFile(home, switches);
      adoption.switched.push(...switches);
    } catch (error) {
      if (!(error instanceof McpctlError)) throw error;
      adoption.failed.push(...switches.map(({ entry }) => ({ entry, reason: error.message, nextStep: error.hint })));
    }
  }
  return adoption;
}
