import { Gauge, type Registry } from 'prom-client';
import type { Database } from '@mcpctl/db/database';
import { VERSION } from '@mcpctl/shared/version';
import type { Instance } from './replicas/instance';
import type { Instances } from './replicas/instances';

type Sample = [labels: string[], value: number];

/** Metrics that are read when Prometheus asks, and cost nothing in between. */
export function addGauges(registry: Registry, instances: Instances, { prisma, pool }: Database): void {
  function gauge(name: string, help: string, labelNames: string[], read: () => Sample[] | Promise<Sample[]>): Gauge {
    return new Gauge({
      name,
      help,
      labelNames,
      registers: [registry],
      async collect() {
        const samples = await read();
        this.reset();
        for (const [labels, value] of samples) this.labels(...labels).inc(value);
      },
    });
  }
  const byState = (groups: { state: string; _count: number }[], usual: string): Sample[] => [
    [[usual], 0],
    ...groups.map(({ state, _count: count }): Sample => [[state], count]),
  ];

  const hosted = (): Instance[] => instances.all().filter(({ isHere }) => isHere);

  gauge('mcpd_build_info', 'The version of this mcpd.', ['version'], () => [[[VERSION], 1]]);
  gauge('mcpd_instances', 'Instances on this mcpd.', ['server', 'state'], () =>
    hosted().map(({ info }) => [[info.server, info.state], 1]),
  );
  gauge('mcpd_instance_restarts', 'Restarts of the instances that exist on this mcpd.', ['server'], () =>
    hosted().map(({ info }) => [[info.server], info.restarts]),
  );
  gauge('mcpd_approvals', 'Stored approvals, of all replicas.', ['state'], async () => {
    const groups = await prisma.approval.groupBy({ by: ['state'], _count: true });
    return byState(groups, 'pending');
  });
  gauge('mcpd_jobs', 'Stored jobs, of all replicas.', ['state'], async () => {
    const groups = await prisma.job.groupBy({ by: ['state'], _count: true });
    return byState(groups, 'running');
  });
  gauge('mcpd_database_connections', 'Open connections to PostgreSQL.', ['state'], () => [
    [['idle'], pool.idleCount],
    [['busy'], pool.totalCount - pool.idleCount],
  ]);
}
