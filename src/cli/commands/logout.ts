import { requestJson } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig } from '@mcpctl/shared/local/config';
import { clearLogin } from '@mcpctl/shared/local/credentials';
import { mcpdAt } from '../api/connect';
import { loginIfReadable } from '../api/session';
import type { CommandSpec } from '../command';
import { printDone, warn } from '../output/print';

const TIMEOUT_MS = 10_000;

export const command: CommandSpec = {
  summary: 'End the session and forget the login',
  details: 'An API token is forgotten here, and stays valid until "mcpctl delete token".',
  examples: ['mcpctl logout'],
  async run({ home, format }) {
    const mcpdUrl = mcpdUrlOf(await readConfig(home));
    const login = await loginIfReadable(home, mcpdUrl);
    await clearLogin(home, mcpdUrl);
    try {
      if (login)
        await requestJson(mcpdAt(mcpdUrl, login.token), { method: 'POST', path: 'auth/logout', timeoutMs: TIMEOUT_MS });
    } catch (error) {
      const { code, message } = McpctlError.from(error);
      if (code !== 'unauthenticated') warn(`the session stays valid on mcpd until it expires: ${message}`);
    }
    if (process.env.MCPLOCAL_MCPD_TOKEN) warn('MCPLOCAL_MCPD_TOKEN is set, and still gives access');
    await printDone(format, { mcpdUrl, user: login?.user ?? null }, [
      login ? `Logged out of ${mcpdUrl}` : `Not logged in to ${mcpdUrl}`,
    ]);
  },
};
