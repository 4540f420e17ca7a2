import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { retry } from '@mcpctl/shared/async';
import { identifyProcess, sendSignal } from '@mcpctl/shared/local/processes';
import { fixture, project, server, Stack, startStack, textOf } from '../../support/stack';

let laptop: Stack;
let team: Stack;

const names = async (agent: any) => (await agent.listTools()).tools.map(({ name }: any) => name);
const call = async (agent: any, name: string) => textOf(await agent.callTool({ name, arguments: {} }));
const placeOf = async (agent: any, name: string) => JSON.parse(await call(agent, name)).args[0];
const at = (place: string, name: string, isolation?: string) =>
  server(name, { command: fixture('whereabouts', place), isolation });
const starts = () =>
  readFileSync(join(laptop.home, 'logs/mcpd.log'), 'utf8').match(/listening on|another mcpd/g).length;
const isUp = async () => (await laptop.cli(['status'])).stdout.match(/^mcpd +(\w+)/m)[1] === 'ok';

/** Kills both daemons, PostgreSQL and the servers, so that none can tidy up. */
async function powerCut() {
  const postmaster = Number.parseInt(readFileSync(join(laptop.home, 'mcpd/postgres/postmaster.pid'), 'utf8'));
  const instances = JSON.parse(await laptop.must(['instance', 'list', '-o', 'json'])).items;
  const servers = instances.flatMap(({ details }: any) => details.pid ?? []);
  const pids = [laptop.daemon('mcplocal').pid, laptop.daemon('mcpd').pid, postmaster, ...servers];
  for (const pid of pids) sendSignal(pid, 'SIGKILL');
  await laptop.closeAgents();
  await expect.poll(() => pids.some(identifyProcess)).toBe(false);
}

beforeAll(async () => {
  [laptop, team] = await Promise.all([startStack(), startStack()]);
  await laptop.apply(at('laptop', 'git', 'agent'), at('laptop', 'docs'), project('shop', { servers: ['git'] }));
  await team.apply(at('team', 'slack'), at('team', 'docs'));
});
afterEach(() => laptop.closeAgents());
afterAll(() => Promise.all([laptop?.stop(), team?.stop()]));

describe('after a reboot', () => {
  test("ten relays at once start one mcpd, which takes nothing from their project's variables", async () => {
    await call(await laptop.agent(), 'git__where');
    await powerCut();
    const before = starts();
    const env = { DATABASE_URL: 'postgres://shop@127.0.0.1:1/shop' };
    const agents = await Promise.all(
      Array.from({ length: 10 }, () => laptop.agent({ args: ['--server', 'git', '--context', 'local'], env })),
    );
    for (const agent of agents) expect(await names(agent)).toEqual(['where', 'read_result']);
    expect(JSON.parse(await call(agents[0], 'where')).env).toMatchObject(env);
    expect(starts()).toBe(before + 1);
  });

  test('a command starts it too, on another port where its own is taken, and no login goes to the old one', async () => {
    const { port } = new URL(laptop.daemon('mcpd').url);
    await powerCut();
    let visits = 0;
    const squatter = createServer((socket) => (visits++, socket.destroy()));
    onTestFinished(() => void squatter.close());
    // A killed process may keep its port for a moment.
    await retry(
      () => once(squatter.listen(Number(port), '127.0.0.1'), 'listening'),
      (_error, failures) => (failures < 100 ? 50 : undefined),
    );
    expect(await laptop.must(['get', 'servers'])).toContain('git');
    expect(await laptop.must(['get', 'servers', '--direct'])).toContain('git');
    expect(await placeOf(await laptop.agent(), 'git__where')).toBe('laptop');
    expect(await isUp()).toBe(true);
    expect(visits).toBe(0);
    await laptop.must(['up']);
  });
});

test('down holds against running agents and commands, until an agent is launched', async () => {
  const running = await laptop.agent();
  await names(running);
  await laptop.must(['down']);
  expect(await call(running, 'git__where')).toContain('mcpctl up');
  expect((await laptop.cli(['get', 'servers'])).code).toBe(3);
  expect(await isUp()).toBe(false);
  expect(await placeOf(await laptop.agent(), 'git__where')).toBe('laptop');
  expect(await placeOf(running, 'git__where')).toBe('laptop');
});

describe("with a team's mcpd as the current one", () => {
  beforeAll(async () => {
    const path = join(laptop.home, 'config.json');
    const local = JSON.parse(readFileSync(path, 'utf8')).mcpdUrl;
    const { url } = team.daemon('mcpd');
    writeFileSync(
      path,
      JSON.stringify({ mcpdUrl: url, contexts: { local: { mcpdUrl: local }, acme: { mcpdUrl: url } } }),
    );
    await laptop.must(['login', '--user', 'admin', '--password-stdin'], { input: team.adminPassword });
  });

  test("a plain entry has both sets of servers, and the laptop's keep their names", async () => {
    const agent = await laptop.agent({ cwd: laptop.dir });
    const tools = ['docs__where', 'git__where', 'acme-docs__where', 'slack__where'];
    expect(await names(agent)).toEqual([...tools, 'read_result']);
    const places = await Promise.all(tools.map((name) => placeOf(agent, name)));
    expect(places).toEqual(['laptop', 'laptop', 'team', 'team']);
    expect(JSON.parse(await call(agent, 'git__where')).cwd).toContain(laptop.dir);
    expect(await team.audit('server=docs&action=tools/call')).toHaveLength(1);
  });

  test("a context binds an entry, and a name that the team lacks is the laptop's", async () => {
    const place = async (tool: string, ...args: string[]) => placeOf(await laptop.agent({ args }), tool);
    const places = await Promise.all([
      place('where', '--server', 'docs', '--context', 'local'),
      place('where', '--server', 'docs', '--context', 'acme'),
      place('where', '--server', 'git'),
      place('git__where', '--project', 'shop'),
    ]);
    expect(places).toEqual(['laptop', 'team', 'laptop', 'laptop']);
  });

  test('while it is frozen or away, its last known tools are listed, and a call says what is wrong', async () => {
    const { pid, url } = team.daemon('mcpd');
    const known = await names(await laptop.agent());
    await expect.poll(() => readdirSync(join(laptop.home, 'last-known')).length).toBeGreaterThan(2);
    sendSignal(pid, 'SIGSTOP');
    try {
      const agent = await laptop.agent();
      expect(await names(agent)).toEqual(known);
      expect(await placeOf(agent, 'git__where')).toBe('laptop');
      const unknown = await laptop.agent({ args: ['--server', 'slack', '--context', 'acme'] });
      expect(unknown.getInstructions()).toContain(`mcpd at ${url} does not answer`);
      expect(await call(agent, 'slack__where')).toMatch(/does not answer.*did not run/);
    } finally {
      sendSignal(pid, 'SIGCONT');
    }

    await laptop.closeAgents();
    await Promise.all([team.must(['down']), laptop.must(['down'])]);
    const agent = await laptop.agent();
    expect(await names(agent)).toEqual(known);
    expect(await call(agent, 'slack__where')).toContain(`cannot reach mcpd at ${url}`);
    expect(await placeOf(agent, 'git__where')).toBe('laptop');
  });
});
