// What an mcpd last offered to a login, on disk, so that an agent which starts while mcpd is away still has its tools.
import { createHash } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { messageOf } from '@mcpctl/shared/errors';
import type { CatalogueReply, CatalogueRequest } from '@mcpctl/shared/link/link';
import { readTextIfPresent, writeFileAtomic } from '@mcpctl/shared/local/files';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Account } from './local-state';

const MAX_FILES = 200;
/** After the agent has its answer, and after the other relays of its client have theirs. */
const WRITE_DELAY_MS = 200;

export function lastKnownKey({ url, token }: Account, { project, only }: Partial<CatalogueRequest>): string {
  return createHash('sha256')
    .update(JSON.stringify([url, token, project, only]))
    .digest('hex');
}

export const signatureOf = ({ user, rights, spec, servers, prompts }: CatalogueReply): string =>
  JSON.stringify([user, rights, spec, prompts, servers.map(({ name, digest, problem }) => [name, digest, problem])]);

export class LastKnown {
  private readonly held = new LRUCache<string, CatalogueReply>({ max: 50 });

  constructor(
    private readonly folder: string,
    private readonly log: Logger,
  ) {}

  get(key: string): CatalogueReply | undefined {
    if (this.held.has(key)) return this.held.get(key);
    try {
      const reply = parseJson(readTextIfPresent(this.pathOf(key)) ?? '{}') as CatalogueReply;
      if (Array.isArray(reply.servers)) this.held.set(key, reply);
    } catch (error) {
      this.log.warn(`cannot read ${this.pathOf(key)}: ${messageOf(error)}`);
    }
    return this.held.get(key);
  }

  put(key: string, reply: CatalogueReply): void {
    const before = this.get(key);
    const servers = reply.servers.map((server) => {
      if (server.catalogue && !server.isPrivate) return server;
      const earlier = server.isPrivate && before?.servers.find(({ name }) => name === server.name);
      // The name alone still leads a call to mcpd, whose absence the agent then learns of.
      return earlier || { name: server.name };
    });
    const kept = { ...reply, servers };
    if (before && signatureOf(before) === signatureOf(kept)) return;
    this.held.set(key, kept);
    setTimeout(() => this.held.peek(key) === kept && this.write(key, kept), WRITE_DELAY_MS).unref();
  }

  forget(key: string): void {
    this.held.delete(key);
    rmSync(this.pathOf(key), { force: true });
  }

  private pathOf(key: string): string {
    return join(this.folder, `${key}.json`);
  }

  private write(key: string, reply: CatalogueReply): void {
    try {
      writeFileAtomic(this.pathOf(key), stringifyJson(reply));
      const paths = readdirSync(this.folder).map((file) => join(this.folder, file));
      if (paths.length <= MAX_FILES) return;
      const newestFirst = paths.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
      for (const path of newestFirst.slice(MAX_FILES)) rmSync(path, { force: true });
    } catch (error) {
      this.log.warn(`cannot keep the last tool list: ${messageOf(error)}`);
    }
  }
}
