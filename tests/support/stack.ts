// A whole installation from the built commands, in a folder of its own and on free loopback ports.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Client, StreamableHTTPClientTransport, type ClientOptions } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import pg from 'pg';
import { embeddedUrl } from '@mcpctl/db/embedded/postgres';
import type { DaemonName, DaemonRecord } from '@mcpctl/shared/local/daemons';
import { MASKED_NOTE } from '@mcpctl/shared/mcp/masked';
import manifestOfPackage from '../../package.json';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const bin = (name: 'mcpctl' | 'mcplocal' | 'mcpd') => join(ROOT, manifestOfPackage.bin[name]);

/** The command of `server-everything`, `server-filesystem` or `server-memory`. */
export const realServer = (name: string, ...args: string[]) => [
  process.execPath,
  join(ROOT, 'node_modules/@modelcontextprotocol', `server-${name}`, 'dist/index.js'),
  ...args,
];

/** The command of a server in tests/fixtures. */
export const fixture = (name: string, ...args: string[]) => [
  process.execPath,
  join(ROOT, 'tests/fixtures', `${name}.mjs`),
  ...args,
];

export const manifest = (kind: string, name: string, rest: object) => ({
  apiVersion: 'mcpctl/v1',
  kind,
  metadata: { name },
  ...rest,
});
export const server = (name: string, spec: object) => manifest('Server', name, { spec });
export const project = (name: string, spec: object) => manifest('Project', name, { spec });
export const user = (name: string, spec: object = {}) => manifest('User', name, { spec });
export const secret = (name: string, stringData: object) => manifest('Secret', name, { stringData });

/** The text blocks of a tool result, joined, without the note that says that it was masked. */
export const textOf = (result: any): string =>
  result.content
    .map((block: any) => block.text ?? '')
    .filter((text: string) => !text.endsWith(MASKED_NOTE))
    .join('\n');

/** Benchmarks use stacks too, and get the daemons as they are. */
const PRELOAD = process.env.VITEST && `--require ${JSON.stringify(join(ROOT, 'tests/support/quick-daemons.cjs'))}`;

export interface AgentOptions extends ClientOptions {
  project?: string;
  /** Speak 2026-07-28. The default is 2025-11-25. */
  modern?: boolean;
  transport?: 'stdio' | 'http';
  /** For the relay. */
  env?: Record<string, string>;
  args?: string[];
  cwd?: string;
  /** Runs before the client connects, to set its handlers. */
  prepare?(client: Client): void;
}

export class Stack {
  readonly dir: string;
  readonly home: string;
  readonly env: Record<string, string>;
  /** An API token of the admin. */
  token = '';
  private readonly clients: Client[] = [];

  constructor(env: Record<string, string> = {}, parent = tmpdir()) {
    this.dir = mkdtempSync(join(parent, 'mcpctl-test-'));
    this.home = join(this.dir, 'home');
    mkdirSync(join(this.dir, 'user'));
    this.env = {
      PATH: process.env.PATH ?? '',
      HOME: join(this.dir, 'user'),
      MCPCTL_HOME: this.home,
      MCPCTL_KEYCHAIN: 'off',
      MCPD_PORT: '0',
      MCPLOCAL_HTTP_PORT: '0',
      DOCKER_HOST: `unix://${join(this.dir, 'no-docker.sock')}`,
      ...(PRELOAD && { NODE_OPTIONS: PRELOAD }),
      ...env,
    };
  }

  /** Runs the built CLI. */
  cli(args: string[], options: { input?: string | Buffer; env?: Record<string, string>; cwd?: string } = {}) {
    return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
      const settings = { env: { ...this.env, ...options.env }, cwd: options.cwd ?? this.dir, maxBuffer: 2 ** 28 };
      const child = execFile(process.execPath, [bin('mcpctl'), ...args], settings, (error, stdout, stderr) =>
        resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
      );
      child.stdin?.on('error', () => {}).end(options.input);
    });
  }

  /** Runs the built CLI, and throws unless it succeeds. */
  async must(args: string[], options: Parameters<Stack['cli']>[1] = {}) {
    const { code, stdout, stderr } = await this.cli(args, options);
    if (code !== 0) throw new Error(`mcpctl ${args.join(' ')} exited with ${code}: ${stderr}`);
    return stdout;
  }

  /** Runs the first `mcpctl up`, on a copy of the global setup's database where there is one. */
  async up() {
    const empty = process.env.MCPCTL_TEST_EMPTY_DATABASE;
    if (empty) {
      mkdirSync(join(this.home, 'mcpd'), { recursive: true, mode: 0o700 });
      execFileSync('cp', ['-Rp', `${empty}/.`, join(this.home, 'mcpd')]);
    }
    await this.must(['up']);
  }

  daemon(name: DaemonName): DaemonRecord {
    return JSON.parse(readFileSync(join(this.home, 'run', `${name}.json`), 'utf8'));
  }

  get localToken() {
    return readFileSync(join(this.home, 'local-token'), 'utf8').trim();
  }

  get adminPassword() {
    return readFileSync(join(this.home, 'mcpd', 'admin-password'), 'utf8').trim();
  }

  /** A request straight to mcpd, as the admin unless another token (or null, for none) is given. */
  async api(method: string, path: string, body?: unknown, token: string | null = this.token) {
    const response = await fetch(`${this.daemon('mcpd').url}/api/v1/${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.startsWith('application/json');
    return { status: response.status, text, body: (isJson ? JSON.parse(text) : undefined) as any };
  }

  /** Like `api`, but returns the body and throws unless it succeeds. */
  async ok(method: string, path: string, body?: unknown, token?: string) {
    const reply = await this.api(method, path, body, token);
    if (reply.status >= 300) throw new Error(`${method} ${path} gave ${reply.status}: ${reply.text}`);
    return reply.body;
  }

  apply(...items: object[]) {
    return this.ok('POST', 'apply', { items });
  }

  /** Starts servers and waits for them, so that the first list is whole however busy the machine is. */
  async start(...servers: string[]) {
    await Promise.all(servers.map((name) => this.ok('POST', `instances/${name}/start`)));
  }

  /** Creates a user, and returns an API token of theirs. */
  async addUser(name: string, spec: object = { role: 'developer' }): Promise<string> {
    await this.apply(user(name, spec));
    return (await this.ok('POST', 'tokens', { name: 'test', user: name })).token;
  }

  async audit(query = ''): Promise<any[]> {
    return (await this.ok('GET', `audit?${query}`)).items;
  }

  async databaseUrl(): Promise<string> {
    return this.env.DATABASE_URL ?? (await embeddedUrl(join(this.home, 'mcpd')))!;
  }

  async sql(text: string, values?: unknown[]): Promise<any[]> {
    const client = new pg.Client(await this.databaseUrl());
    await client.connect();
    try {
      return (await client.query(text, values)).rows;
    } finally {
      await client.end();
    }
  }

  mcpUrl(name?: string) {
    return `${this.daemon('mcplocal').url}${name ? `/projects/${name}` : ''}/mcp`;
  }

  /** The SDK's client, connected through the built `mcplocal`. It is closed with the stack. */
  async agent({
    project: name,
    modern,
    transport = 'stdio',
    env,
    args = [],
    cwd,
    prepare,
    ...options
  }: AgentOptions = {}) {
    const versionNegotiation = modern ? { mode: { pin: '2026-07-28' } } : undefined;
    const client = new Client(
      { name: `test-agent-${this.clients.length}`, version: '1' },
      { versionNegotiation, ...options },
    );
    this.clients.push(client);
    prepare?.(client);
    await client.connect(
      transport === 'http'
        ? new StreamableHTTPClientTransport(new URL(this.mcpUrl(name)), {
            requestInit: { headers: { authorization: `Bearer ${this.localToken}` } },
          })
        : new StdioClientTransport({
            command: process.execPath,
            args: [bin('mcplocal'), ...(name ? ['--project', name] : []), ...args],
            cwd,
            env: { ...this.env, ...env },
            maxBufferSize: 2 ** 27,
          }),
    );
    return client;
  }

  async closeAgents() {
    await Promise.all(this.clients.splice(0).map((client) => client.close()));
  }

  async stop() {
    await this.closeAgents();
    if (existsSync(this.home)) await this.must(['down']);
    rmSync(this.dir, { recursive: true, force: true });
  }
}

/** Runs `mcpctl up`. `env` goes to every command and daemon. */
export async function startStack(env: Record<string, string> = {}) {
  const stack = new Stack(env);
  try {
    await stack.up();
    const throughMcplocal = await fetch(`${stack.daemon('mcplocal').url}/api/v1/tokens`, {
      method: 'POST',
      headers: { authorization: `Bearer ${stack.localToken}`, 'content-type': 'application/json' },
      body: JSON.stringify({ name: 'stack' }),
    });
    stack.token = ((await throughMcplocal.json()) as any).token;
    return stack;
  } catch (error) {
    await stack.stop();
    throw error;
  }
}
