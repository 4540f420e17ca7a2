import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { createRuntimes } from '../../../src/mcpd/runtimes/index';
import {
  describeOnEngines,
  describeWithDocker,
  ensureTestImage,
  ensureTestImageOn,
  TEST_IMAGE,
  testEngine,
} from '../../support/docker';
import { outputOf, runtimeBench, scratchFolder } from '../../support/runtimes';
import { npmRegistry } from './npm-registry';

const SLOW = { timeout: 240_000 };
const PRINT_ARGUMENTS = 'console.log(process.argv.slice(2).join("|"))';

async function setUp(host?: string) {
  const runners = { MCPD_NPM_RUNNER_IMAGE: TEST_IMAGE, MCPD_PYPI_RUNNER_IMAGE: TEST_IMAGE };
  const bench = runtimeBench({ ...runners, ...(host && { DOCKER_HOST: host }) });
  const registry = await npmRegistry();
  const start = (spec, launch: any = {}) =>
    bench.start(spec, { ...launch, env: { NPM_CONFIG_REGISTRY: registry.url, ...launch.env } });
  async function output(spec, launch?) {
    const workload = await start(spec, launch);
    const text = await outputOf(workload);
    expect(await workload.ended, bench.logs.join('\n')).toBe('exited with code 0');
    await workload.stop();
    return text.trim();
  }
  const volumes = async () => (await testEngine(host).listVolumes({ filters: { label: [bench.label] } })).Volumes;
  return { bench, registry, start, output, volumes };
}

describeOnEngines('an npm package', (host) => {
  beforeAll(() => ensureTestImageOn(host));

  test(
    'is installed once, also for network: none, and starts again with no request to the registry',
    SLOW,
    async () => {
      const { bench, registry, output, volumes } = await setUp(host);
      registry.publish('@sample/server', '1.2.0', PRINT_ARGUMENTS);
      const spec = {
        package: 'npm:@sample/server@1.2',
        args: ['--version', 'two words; $HOME'],
        security: { user: '1234' },
      };
      expect(await output({ ...spec, network: 'none' })).toBe('--version|two words; $HOME');
      expect(registry.requests.splice(0)).toContain('@sample/server-1.2.0.tgz');

      // As after a restart of mcpd.
      bench.runtimes.container = createRuntimes(bench.options).container;
      expect(await output(spec)).toBe('--version|two words; $HOME');
      expect(registry.requests).toEqual([]);
      registry.close();
      expect(await output({ ...spec, egress: [] })).toBe('--version|two words; $HOME');

      expect(await volumes()).toHaveLength(1);
      await bench.runtimes.container.keepOnly(new Set(['another']));
      expect(await volumes()).toEqual([]);
    },
  );
});

describeWithDocker('a package', () => {
  beforeAll(ensureTestImage);

  test('survives an interrupted install, and a failed or empty update; a real one replaces it', SLOW, async () => {
    const { bench, registry, start, output, volumes } = await setUp();
    const spec = { package: 'npm:sample', network: 'default' } as const;
    registry.publish('sample', '1.0.0', 'console.log("one")');
    const abort = new AbortController();
    registry.hold = (path) => path.endsWith('.tgz') && (abort.abort(), true);
    await expect(start(spec, { signal: abort.signal })).rejects.toThrow('given up');
    registry.hold = undefined;
    expect(await output(spec)).toBe('one');

    const launch = {
      server: 'sample',
      instance: 'sample',
      installation: '',
      spec,
      log() {},
      signal: new AbortController().signal,
    };
    const update = () => bench.runtimes.container.update({ ...launch, env: { NPM_CONFIG_REGISTRY: registry.url } });
    expect(await update()).toEqual({ before: 'sample@1.0.0', after: 'sample@1.0.0', changed: false });
    registry.publish('sample', '1.1.0', 'console.log("two")');
    expect(await update()).toEqual({ before: 'sample@1.0.0', after: 'sample@1.1.0', changed: true });
    expect(await volumes()).toHaveLength(1);
    registry.close();
    await expect(update()).rejects.toThrow(/cannot install npm:sample.*ECONNREFUSED/);
    expect((await start(spec)).details.version).toBe('sample@1.1.0');
  });

  test(
    'comes from a registry with a login; its install scripts get no other Secret, and the server no login',
    SLOW,
    async () => {
      const { registry, start, output } = await setUp();
      const source = `import fs from 'node:fs';
      const bundle = fs.readFileSync(process.env.SSL_CERT_FILE, 'utf8');
      const seenByScript = fs.readFileSync(new URL('seen', import.meta.url), 'utf8');
      console.log(JSON.stringify([seenByScript, process.env.TOKEN, process.env.MCPCTL_LOGIN, bundle.split('BEGIN CERT').length > 100]))`;
      registry.publish('private', '1.0.0', source, {
        scripts: { postinstall: 'printf "$PLAIN,$TOKEN,$MCPCTL_LOGIN" >seen' },
      });
      registry.authorization = 'Bearer made-up';
      const spec = { package: 'npm:private', env: { PLAIN: 'plain', TOKEN: { secretRef: { name: 's', key: 'k' } } } };
      const env = { PLAIN: 'plain', TOKEN: 'hidden' };
      expect((await start(spec, { env }).catch((error) => error)).fullMessage).toMatch(
        /(401|Unable to auth).*registryLogin/,
      );
      const seen = await output(spec, { env, registryLogin: { password: 'made-up' } });
      expect(JSON.parse(seen)).toEqual(['plain,,', 'hidden', null, true]);
    },
  );

  test('keeps nothing that an isolated instance writes beside its code', SLOW, async () => {
    const { registry, output } = await setUp();
    const source = `import fs from 'node:fs'; const file = new URL('notes', import.meta.url);
      fs.appendFileSync(file, 'x'); console.log(fs.readFileSync(file, 'utf8'))`;
    registry.publish('notes', '1.0.0', source);
    const outputs = await Promise.all(
      ['sample:ann', 'sample:bob'].map((instance) => output({ package: 'npm:notes' }, { instance })),
    );
    expect([...outputs, await output({ package: 'npm:notes' })]).toEqual(['x', 'x', 'x']);
    expect(registry.requests.filter((path) => path.endsWith('.tgz'))).toHaveLength(1);
  });

  test('that is misspelt is named', SLOW, async () => {
    const { start } = await setUp();
    const { fullMessage } = await start({ package: 'npm:server-memroy' }).catch((error) => error);
    expect(fullMessage).toMatch(
      /^cannot install npm:server-memroy: .*404 Not Found.*server-memroy.*Check the package's name/,
    );
    expect(fullMessage).not.toContain('complete log');
  });

  test('of Python is installed as a tool, by a stand-in for uv', SLOW, async () => {
    const { output } = await setUp();
    const folder = scratchFolder();
    const uv = `#!/bin/sh
      [ "$2" != list ] || { printf 'mcp-notes v2.1.0\\n- helper\\n- mcp_notes\\n'; exit; }
      mkdir "$UV_TOOL_BIN_DIR"
      printf '#!/bin/sh\\necho %s "$@"' "$4" >"$UV_TOOL_BIN_DIR/mcp_notes"
      chmod +x "$UV_TOOL_BIN_DIR/mcp_notes"`;
    writeFileSync(join(folder, 'uv'), uv);
    chmodSync(join(folder, 'uv'), 0o755);
    const spec = {
      package: 'pypi:mcp-notes@2.1.0',
      args: ['-v'],
      volumes: [{ hostPath: folder, mountPath: '/usr/local/bin' }],
    };
    // A volume goes to the installer where one of uv's variables names it.
    expect(await output(spec, { env: { UV_CONFIG_FILE: '/usr/local/bin/uv.toml' } })).toBe('mcp-notes@2.1.0 -v');
  });
});
