import dns from 'node:dns/promises';
import { parseAddress, type IpAddress } from '@mcpctl/shared/resources/egress-rule';
import pg from 'pg';
import type { AuditLog } from '../audit/log';
import type { LocalNetwork } from './rules';

interface ReservedService {
  what: string;
  host: string;
  port: number;
}

export async function addressesOf(host: string): Promise<IpAddress[]> {
  const literal = parseAddress(host.replace(/^\[|\]$/g, ''));
  if (literal) return [literal];
  return (await dns.lookup(host, { all: true })).flatMap(({ address }) => parseAddress(address) ?? []);
}

/** What the egress filters of one mcpd share: the services that no list opens, and the audit log. */
export class Perimeter {
  /** Whether a non-admin wrote a Server's list, which then opens no private address. */
  isRestricted: (server: string) => boolean = () => false;
  private readonly services = new Set<ReservedService>();
  private audit: Pick<AuditLog, 'record'> | undefined;

  /** The runtimes exist before the database does, since they first clean up after a crash. */
  attach(audit: Pick<AuditLog, 'record'>, databaseUrl: string): void {
    this.audit = audit;
    // The driver knows best where a URL leads: its query and PGHOST have a say. This does not connect.
    const { host, port } = new pg.Client({ connectionString: databaseUrl });
    this.reserve("mcpd's database", host.startsWith('/') ? '127.0.0.1' : host, port);
  }

  reserveApi(url: string): void {
    const { hostname, port, protocol } = new URL(url);
    this.reserve("mcpd's API", hostname, Number(port || (protocol === 'https:' ? 443 : 80)));
  }

  /** Returns the function that undoes it. */
  reserve(what: string, host: string, port: number): () => void {
    const service = { what, host, port };
    this.services.add(service);
    return () => void this.services.delete(service);
  }

  /** Looked up each time, since a database moves when it fails over. Rejects if one cannot be found. */
  async reservedOn(port: number): Promise<LocalNetwork['reserved']> {
    const services = [...this.services].filter((service) => service.port === port);
    const found = services.map(async ({ what, host }) =>
      (await addressesOf(host)).map((address) => ({ what, address })),
    );
    return (await Promise.all(found)).flat();
  }

  record(server: string, target: string | undefined, reason: string): void {
    const ending = { outcome: 'denied', error: reason } as const;
    void this.audit?.record({ action: 'egress', server, target }, ending, performance.now());
  }
}
