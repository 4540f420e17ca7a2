import { statSync } from 'node:fs';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, parseBaseUrl, readConfig, type Config } from '@mcpctl/shared/local/config';
import { contextAt, contextsOf, findContext, LOCAL_CONTEXT, type McpdContext } from '@mcpctl/shared/local/contexts';
import { loadLogin } from '@mcpctl/shared/local/credentials';
import type { Home } from '@mcpctl/shared/local/home';
import { ownMcpdAt, readInstallation, wakeInstallation } from '@mcpctl/shared/local/installation';

/** What one agent uses in place of the daemon's own mcpd or login. */
export interface Override {
  context?: string;
  mcpdUrl?: string;
  token?: string;
}

export interface Account {
  url: string;
  /** Absent where nobody is logged in. */
  token?: string;
  via?: McpdContext;
}

/** Where an mcpd listens now. */
export interface Address {
  url: string;
  /** Only for the mcpd of this home. */
  workspaceKey?: string;
}

/** A start that has failed would fail again, and each attempt takes a second. */
const START_AGAIN_AFTER_MS = 3000;

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.ino}:${stats.mtimeMs}:${stats.size}` : '';
}

/** The config and the stored logins as they are on disk now, so that `mcpctl login` needs no restart. */
export class LocalState {
  private stamp: string | undefined;
  private cachedConfig: Promise<Config> | undefined;
  private readonly tokens = new Map<string, string>();

  /** The start of this home's mcpd that is under way, or has just failed. */
  private waking: { url: string; done: Promise<unknown> } | undefined;

  constructor(readonly home: Home) {}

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
    let url = override.mcpdUrl ? parseBaseUrl(override.mcpdUrl, 'MCPLOCAL_MCPD_URL') : ownUrl;
    if (override.context) url = await this.urlOfContext(config, override.context);
    const given = override.token || (url === ownUrl && !override.context && process.env.MCPLOCAL_MCPD_TOKEN);
    const token = given ? given.trim() : await this.storedToken(url);
    if (token && /[^!-~]/.test(token)) {
      throw new McpctlError('invalid', 'MCPLOCAL_MCPD_TOKEN is not a token', 'Make one with: mcpctl create token NAME');
    }
    return { url, token, via: contextAt(config, url) };
  }

  /** Whether the current mcpd is another than that of the context `local`. */
  async hasLocalApart(): Promise<boolean> {
    const config = await this.config();
    return contextsOf(config).some(({ name, mcpdUrl }) => name === LOCAL_CONTEXT && mcpdUrl !== mcpdUrlOf(config));
  }

  addressOf(url: string): Address {
    return ownMcpdAt(this.home, url) ?? { url };
  }

  /** Like `wakeInstallation`, with one start for all who ask. */
  wake(url: string, launchedAt?: number): Promise<unknown> | undefined {
    if (this.waking) return this.waking.url === url && !ownMcpdAt(this.home, url) ? this.waking.done : undefined;
    const done = wakeInstallation(this.home, url, launchedAt);
    const forget = (): void => (this.waking = undefined);
    this.waking = done && { url, done };
    done?.then(forget, () => setTimeout(forget, START_AGAIN_AFTER_MS).unref());
    return done;
  }

  private async urlOfContext(config: Config, name: string): Promise<string> {
    const isUnnamed = name === LOCAL_CONTEXT && !contextsOf(config).some((context) => context.name === name);
    return (isUnnamed && readInstallation(this.home)?.url) || (await findContext(config, name)).mcpdUrl;
  }

  private async storedToken(url: string): Promise<string | undefined> {
    const { stamp } = this;
    const token = this.tokens.get(url) ?? (await loadLogin(this.home, url))?.token;
    if (token && stamp === this.stamp) this.tokens.set(url, token);
    return token;
  }
}
