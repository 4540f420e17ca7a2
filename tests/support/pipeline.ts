import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Config } from '@mcpctl/shared/local/config';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';
import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { CallPath } from '../../src/mcplocal/calls/call-path';
import { jobs } from '../../src/mcplocal/filter/jobs';
import { Inspector } from '../../src/mcplocal/inspector/inspector';
import { createPipeline, type LocalPipeline } from '../../src/mcplocal/pipeline/pipeline';
import type { CallFacts, PipelineConnection, Scope } from '../../src/mcplocal/pipeline/types';
import type { Workers } from '../../src/mcplocal/results/workers';
import { Meter } from '../../src/mcplocal/traffic/meter';
import { TrafficRecord } from '../../src/mcplocal/traffic/record';

export const tokens = (text: string): number => countTokens(text, { disallowedSpecial: new Set() });
export const textResult = (...texts: string[]): ToolResult => ({
  content: texts.map((text) => ({ type: 'text', text })),
});
export const textOf = (result: ToolResult): string => result.content![0]!.text!;
export const handleOf = (result: ToolResult): string => /\br_[a-z0-9]+/.exec(textOf(result))![0];

/** The limits under a budget that the user set, or else the default ones. */
export const limitsOf = (budget?: number) => ({
  lookUp: budget ?? 2000,
  breadth: budget ?? 10_000,
  everything: budget ?? 20_000,
});

/** What an agent gets for a text, worked out in this thread. */
export function cut(text: string, intent?: string, budget?: number): string {
  const filtered = jobs.filter({ parts: [{ text }], limit: 0, limits: limitsOf(budget), intent });
  return filtered.outcome === 'cut' ? filtered.cut.text : text;
}

export function scopeOf(tools: Tool[] = [{ name: 'fetch' }], changes: Partial<Scope> = {}): Scope {
  const routed = tools.map(
    (definition) => [definition.name, { server: 'shop', upstreamName: definition.name, definition }] as const,
  );
  return { spec: {}, login: 'one', tools: new Map(routed), ...changes };
}

export function temporaryHome(): Home {
  const root = mkdtempSync(join(tmpdir(), 'mcpctl-filter-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return resolveHome({ MCPCTL_HOME: root });
}

interface TestPipeline {
  home: Home;
  pipeline: LocalPipeline;
  /** What each call reported. */
  facts: CallFacts[];
  connection: PipelineConnection;
  logged: string[];
  forwarded: [string, Fields | undefined][];
  /** Calls a tool whose server answers with `result`. */
  call(result: ToolResult, args?: Fields, scope?: Scope, name?: string): Promise<ToolResult>;
  read(args: Fields, scope?: Scope): Promise<ToolResult>;
  /** All pages, up to the first error. */
  pages(args: Fields): Promise<string[]>;
}

/** Runs the jobs in the test's own thread, on copies as a worker thread would get and give. */
const inThread: Workers = {
  async run(name, input, _size, signal) {
    signal.throwIfAborted();
    return structuredClone(jobs[name](structuredClone(input) as never)) as never;
  },
  close: async () => {},
};

export const failingWorkers: Workers = { ...inThread, run: () => Promise.reject(new Error('the worker has failed')) };

/** An agent's call path, with a stand-in for the pipeline. */
export function callPathOver(connection: Partial<PipelineConnection>, record = new TrafficRecord()): CallPath {
  const parts = { inspector: new Inspector(), meter: new Meter(record), pipeline: { connect: () => connection } };
  return new CallPath(parts as never, { id: 'test' } as never);
}

/** A pipeline for the length of one test. */
export function startPipeline(
  config: Config = {},
  home = temporaryHome(),
  workers = inThread,
  hookTimeoutMs?: number,
): TestPipeline {
  const logged: string[] = [];
  const forwarded: TestPipeline['forwarded'] = [];
  const facts: CallFacts[] = [];
  const log = pino({}, { write: (line) => logged.push(line) });
  const pipeline = createPipeline({ home, log, config: async () => config, workers, hookTimeoutMs });
  onTestFinished(() => pipeline.close());
  const connection = pipeline.connect();
  const call: TestPipeline['call'] = (result, args, scope = scopeOf(), name = 'fetch') =>
    connection.callTool(scope, {
      name,
      arguments: args,
      signal: new AbortController().signal,
      forward: async (...sent) => (forwarded.push(sent), result),
      report: (reported) => facts.push(reported),
    });
  const read: TestPipeline['read'] = (args, scope) => call({}, args, scope, 'read_result');
  async function pages(args: Fields): Promise<string[]> {
    const texts: string[] = [];
    for (let result; !(result = await read({ ...args, page: texts.length + 1 })).isError;) texts.push(textOf(result));
    return texts;
  }
  return { home, pipeline, facts, connection, logged, forwarded, call, read, pages };
}
