import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import { serverSpec } from '@mcpctl/shared/resources/server-schema';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { onTestFinished } from 'vitest';
import { Perimeter } from '../../src/mcpd/egress/perimeter';
import { createRuntimes } from '../../src/mcpd/runtimes/index';
import type { Launch, RuntimeOptions, Workload } from '../../src/mcpd/runtimes/runtime';
import { dockerHost } from './docker';

/** A folder that is removed after the test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export interface Bench {
  options: RuntimeOptions;
  runtimes: ReturnType<typeof createRuntimes>;
  /** Selects this bench's containers and networks. */
  label: string;
  /** Each line as `stream: text`. */
  logs: string[];
  start(spec: ServerSpec, launch?: Partial<Launch>): Promise<Workload>;
}

/** The runtimes of an mcpd of the test's own. What they start is stopped after the test. */
export function runtimeBench(env: NodeJS.ProcessEnv = {}): Bench {
  const folder = scratchFolder();
  const options = {
    stateDir: join(folder, 'state'),
    nodeId: randomUUID(),
    perimeter: new Perimeter(),
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      MCPD_ALLOW_PROCESS: 'true',
      DOCKER_HOST: dockerHost ?? `unix://${folder}/no-engine.sock`,
      ...env,
    },
  };
  const runtimes = createRuntimes(options);
  const logs: string[] = [];
  const started: Workload[] = [];
  onTestFinished(async () => void (await Promise.all(started.map((workload) => workload.stop()))));
  return {
    options,
    runtimes,
    logs,
    label: `mcpctl.node=${options.nodeId}`,
    async start(spec, launch) {
      const workload = await runtimes[runtimeOf(spec)].start({
        server: 'sample',
        instance: 'sample-1',
        installation: options.nodeId,
        spec: serverSpec.parse(spec),
        env: {},
        log: (stream, line) => logs.push(`${stream}: ${line}`),
        signal: new AbortController().signal,
        ...launch,
      });
      started.push(workload);
      return workload;
    },
  };
}

/** A command that runs this JavaScript. */
export const script = (source: string): string[] => ['node', '-e', source];

export function stdioOf({ endpoint }: Workload): { stdin: Writable; stdout: Readable } {
  if (endpoint.type !== 'stdio') throw new Error(`expected stdio, and got ${endpoint.url}`);
  return endpoint;
}

export function urlOf({ endpoint }: Workload): string {
  if (endpoint.type !== 'url') throw new Error('expected a URL, and got stdio');
  return endpoint.url;
}

/** All that a workload prints until it ends. */
export const outputOf = (workload: Workload): Promise<string> => text(stdioOf(workload).stdout);
