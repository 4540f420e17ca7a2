import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const LOOK_UP = 'why did the certificate renewal fail?';
export const TABLE = 'id, title and owner of all tickets with status open';

/** Made-up tickets, one of which answers the look-up. */
export function writeTickets(folder: string): string {
  const services = ['billing', 'search', 'checkout', 'mailer', 'reports', 'uploads', 'accounts'];
  const symptoms = ['answers slowly', 'runs out of memory', 'drops connections', 'logs too much', 'restarts at night'];
  const causes = ['A missing index', 'A full disk', 'An undersized pool', 'A stale cache'];
  const teams = ['platform', 'payments', 'data'];
  const tickets = Array.from({ length: 900 }, (_, index) => ({
    id: `OPS-${1000 + index}`,
    title: `The ${services[index % services.length]} service ${symptoms[index % symptoms.length]}`,
    status: index % 31 === 0 ? 'open' : 'closed',
    owner: { team: teams[index % teams.length], kind: 'team' },
    finding: `${causes[index % causes.length]} on host web-${index % 41}, seen ${2 + (index % 17)} times.`,
  }));
  Object.assign(tickets[617]!, {
    title: 'Certificate renewal failed on the gateway',
    finding: 'A new firewall rule closed port 80, so the challenge never arrived.',
  });
  const file = join(folder, 'tickets.json');
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify(tickets, null, 2));
  return file;
}
