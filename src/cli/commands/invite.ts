import type { Invitation } from '@mcpctl/shared/api';
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, parseBaseUrl, readConfig } from '@mcpctl/shared/local/config';
import { contextAt } from '@mcpctl/shared/local/contexts';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import { userKind } from '@mcpctl/shared/resources/user';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { connect } from '../api/connect';
import { findResource, newManifest } from '../api/requests';
import type { CommandSpec } from '../command';
import { throwLocated } from '../manifests/issues';
import { note, printResult, warn } from '../output/print';

const DEFAULT_ROLE = 'developer';

interface Options {
  role?: string;
  expiresIn?: string;
  url?: string;
}

/** Returns whether it created the user. */
async function ensureUser(api: Endpoint, name: string, role: string | undefined): Promise<boolean> {
  const existing = await findResource(api, userKind, name);
  if (existing && role !== undefined && fieldsOf(existing.spec).role !== role) {
    throw new McpctlError(
      'conflict',
      `user "${name}" exists with another role`,
      `Leave out --role, or run: mcpctl edit user ${name}`,
    );
  }
  if (existing) return false;
  const body = newManifest('User', { name }, { role: role ?? DEFAULT_ROLE });
  await requestJson(api, { path: 'users', body }).catch(throwLocated());
  return true;
}

export const command: CommandSpec<Options> = {
  arguments: '<name>',
  summary: 'Create a user, and print the one-time command with which they join',
  details: 'Inviting them again replaces the code. To withdraw it: mcpctl delete token invitation --user NAME',
  examples: ['mcpctl invite reviewer', 'mcpctl invite auditor --role viewer --expires-in 1d'],
  options: [
    { flags: '--role <role>', help: `of a new user (default ${DEFAULT_ROLE})` },
    { flags: '--expires-in <duration>', help: 'how long the code works, up to 30d (default 7d)' },
    { flags: '--url <url>', help: 'the address at which they reach mcpd, if not yours' },
  ],
  async run(context, [name = ''], { role, expiresIn, url }) {
    const config = await readConfig(context.home);
    const mcpdUrl = url === undefined ? mcpdUrlOf(config) : parseBaseUrl(url, '--url');
    const api = await connect(context);
    const isNew = await ensureUser(api, name, role);
    const request = { path: route`users/${name}/invitation`, body: { expiresIn } };
    const invitation = await requestJson<Invitation>(api, request).catch(async (error: unknown) => {
      if (isNew) await requestJson(api, { method: 'DELETE', path: route`users/${name}` });
      throw error;
    });
    const line = `mcpctl join ${mcpdUrl} ${invitation.code}`;
    if (isLoopback(mcpdUrl)) warn(`${mcpdUrl} is reached only from this machine: give the team's address with --url`);
    note(`Send ${invitation.user} this command, in private. It works once, until ${invitation.expiresAt}.`);
    await printResult(context.format, { ...invitation, mcpdUrl, command: line }, [line]);
    const caFile = contextAt(config, mcpdUrl)?.caFile;
    if (caFile) note(`They also need a copy of ${caFile}, as --ca-file.`);
  },
};
