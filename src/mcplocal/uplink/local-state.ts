import { statSync } from 'node:fs';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, parseBaseUrl, readConfig, type Config } from '@mcpctl/shared/local/config';
import { contextAt, type McpdContext } from '@mcpctl/shared/local/contexts';
import { loadLogin } from '@mcpctl/shared/local/credentials';
import type { Home } from '@mcpctl/shared/local/home';

/** What one agent uses in place of the daemon's own mcpd or login. */
export interface Override {
  mcpdUrl?: string;
  token?: string;
}

export interface Account {
  url: string;
  /** Absent where nobody is logged in. */
  token?: string;
  via?: McpdContext;
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.ino}:${stats.mtimeMs}:${stats.size}` : '';
}

/** The config and the stored logins as they are on disk now, so that `mcpctl login` needs no restart. */
export class LocalState {
  private stamp: string | undefined;
  private cachedConfig: Promise<Config> | undefined;
  private readonly tokens = new Map<string, string>();

  constructor(private readonly home: Home) {}

  config(): Promise<Config> {
    const stamp = `${stampOf(this.home.config)} ${stampOf(this.home.credentials)}`;
    if (stamp !== this.stamp || !this.cachedConfig) {
      this.stamp = stamp;
      this.cachedConfig = readConfig(this.home);
      this.tokens.clear();
    }
    return this.cachedConfig;
  }

  async account(override: Override = {}): Promise<Account> {
    const config = await this.config();
    const ownUrl = mcpdUrlOf(config);
    const url = override.mcpdUrl ? parseBaseUrl(override.mcpdUrl, 'MCPLOCAL_MCPD_URL') : ownUrl;
    const given = override.token || (url === ownUrl && process.env.MCPLOCAL_MCPD_TOKEN);
    const token = given ? given.trim() : await this.storedToken(url);
    if (token && /[^!-~]/.test(token)) {
      throw new McpctlError('invalid', 'MCPLOCAL_MCPD_TOKEN is not a token', 'Make one with: mcpctl create token NAME');
    }
    return { url, token, via: contextAt(config, url) };
  }

  private async storedToken(url: string): Promise<string | undefined> {
    const { stamp } = this;
    const token = this.tokens.get(url) ?? (await loadLogin(this.home, url))?.token;
    if (token && stamp === this.stamp) this.tokens.set(url, token);
    return token;
  }
}
