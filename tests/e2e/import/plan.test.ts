import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readConfig } from '@mcpctl/shared/local/config';
import { resolveHome } from '@mcpctl/shared/local/home';
import { fillVariables } from '@mcpctl/shared/resources/agent-variables';
import { name as validName } from '@mcpctl/shared/resources/fields';
import { fillPlaceholders } from '@mcpctl/shared/resources/placeholders';
import { serverSpec } from '@mcpctl/shared/resources/server-schema';
import { toName } from '../../../src/cli/import/names';
import { planImport } from '../../../src/cli/import/plan';
import { separateSecrets } from '../../../src/cli/import/secrets';
import { findLocations, locate, readSource } from '../../../src/cli/import/sources';
import { loadManifests } from '../../../src/cli/manifests/load';
import { ENVIRONMENT, newerSamples, samples } from './samples';
import { newFolder, SAVED_AS, writeFiles } from './support';

const RUNS = { seed: 1, numRuns: 200 };
const RANDOM = 'a1b2c3d4'.repeat(4);

async function routingFor(
  files,
  { isLocal = true, isOwn = false, env = {}, home = newFolder(), secretNames = [] as string[] } = {},
) {
  writeFiles(home, files);
  const machine = { home, cwd: home, platform: process.platform, env };
  const sources = await Promise.all(Object.keys(files).map((file) => readSource(locate(file, machine))));
  const mcpd = {
    isLocal,
    isOwn,
    remove: async () => {},
    servers: [],
    projects: [],
    apply: async () => ({ items: [], warnings: [] }),
  };
  const plan = await planImport(
    sources.flatMap(({ entries }) => entries),
    mcpd,
    { machine, secretNames },
  );
  for (const { spec } of plan.servers) expect(serverSpec.safeParse(spec).error).toBeUndefined();
  const [first] = plan.servers;
  const values = first?.manifests[1]?.stringData ?? {};
  return {
    ...plan,
    home,
    spec: first?.spec,
    values,
    warnings: first?.warnings,
    reason: plan.skipped[0]?.reason,
    error: sources[0]!.error,
  };
}

const planOne = (entry, options = {}, file = 'p/.mcp.json', more = {}) =>
  routingFor({ [file]: JSON.stringify({ mcpServers: { s: entry } }), ...more }, options);
const line = (text: string, rest = {}) => ({ command: text.split(' ')[0], args: text.split(' ').slice(1), ...rest });
const ref = (key: string) => ({ secretRef: { name: 's-credentials', key } });

test.each(Object.entries(SAVED_AS))(
  'imported files, manifests and config saved as %s read like clean ones',
  async (_name, save) => {
    const home = newFolder();
    const files = samples(home, 'https://example.org');
    const manifests = async (given) =>
      (await routingFor(given, { home, env: ENVIRONMENT })).servers.map((each) => each.manifests);
    const clean = await manifests(files);
    expect(clean).toHaveLength(14);
    expect(
      await manifests(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]))),
    ).toEqual(clean);

    writeFiles(home, {
      'a.yaml': save('kind: Server\nspec:\n  env:\n    A: 1.10\n    B: true\n'),
      'a.json': save('{"kind": "Server",\n"spec": {"env": {"A": 1.10, "B": true}}}\n'),
      'config.json': save('{\n"mcpdUrl": "https://example.org"\n}\n'),
    });
    const loaded = await loadManifests([join(home, 'a.yaml'), join(home, 'a.json')]);
    expect(loaded.map(({ data }) => data)).toEqual(
      Array(2).fill({ kind: 'Server', spec: { env: { A: '1.10', B: 'true' } } }),
    );
    expect(await readConfig(resolveHome({ MCPCTL_HOME: home }))).toEqual({ mcpdUrl: 'https://example.org' });
  },
);

test.each(Object.entries(newerSamples()))('%s is found, and read in any encoding', async (file, text) => {
  for (const save of Object.values(SAVED_AS)) {
    const { home, servers, spec, values, warnings } = await routingFor({ [file]: save(text) });
    const [found] = findLocations({ home, cwd: home, platform: process.platform, env: {} });
    expect([servers.length, values, warnings]).toEqual([1, { TOKEN: `hush-${found!.client}` }, []]);
    expect(spec).toMatchObject({ command: ['x'], args: ['-v'], env: { TOKEN: ref('TOKEN') } });
    expect(spec!.policy).toBeUndefined();
  }
});

const URL_AND_KEY = { url: 'https://example.org/', headers: { X: ref('X') } };
test.each([
  ['a.json', '{"mcp":{"servers":{"s":{"type":"remote","url":"https://example.org/","headers":{"X":"{file:key}"}}}}}'],
  ['opencode.jsonc', '{"mcp":{"s":{"type":"remote","url":"https://example.org/","headers":{"X":"{env:MY_KEY}"}}}}'],
  [
    'p/.continue/mcpServers/a.yml',
    'mcpServers:\n- name: s\n  url: https://example.org/\n  requestOptions:\n    headers:\n      X: ${{ secrets.A }}',
  ],
  ['p/.continue/mcpServers/s.json', '{"url":"https://example.org/","headers":{"X":"${MY_KEY}"}}'],
  ['a.yaml', 'extensions:\n  s:\n    uri: https://example.org/\n    env_keys: [B]\n    headers:\n      X: ${B}'],
  ['p/.mcp.json', '{"$schema":"x","s":{"url":"https://example.org/","headers":{"X":"${MY_KEY}"}}}'],
])('%s gives a remote server and its key: %s', async (file, text) => {
  const home = newFolder();
  writeFiles(home, { key: 'hush\n', 'p/.env': 'A=hush' });
  const { spec, values, skipped } = await routingFor({ [file]: text }, { home, env: { MY_KEY: 'hush', B: 'hush' } });
  expect([spec, values, skipped]).toEqual([URL_AND_KEY, { X: 'hush' }, []]);
});

test('what is not imported is named', async () => {
  const { servers, skipped } = await routingFor({
    '.gemini/settings.json': JSON.stringify({ mcp: { allowed: ['a'] }, mcpServers: { a: line('a'), b: line('b') } }),
    '.kiro/settings/mcp.json': JSON.stringify({
      powers: { mcpServers: { c: { url: 'https://example.org', oauth: { redirectUri: 'x' } } } },
    }),
  });
  expect(servers.map(({ name, warnings }) => [name, ...warnings])).toEqual([
    ['a'],
    ['c', 'not taken: oauth.redirectUri'],
  ]);
  expect(skipped).toMatchObject([{ entry: { name: 'b' }, reason: 'it is disabled' }]);
});

test.each([
  [
    'darwin',
    {},
    [
      'Library/Application Support/Claude/claude_desktop_config.json',
      'Library/Application Support/Code/User/mcp.json',
      '.config/zed/settings.json',
    ],
  ],
  [
    'linux',
    { CLAUDE_CONFIG_DIR: 'c', XDG_CONFIG_HOME: 'x', CODEX_HOME: 'o', GEMINI_CLI_HOME: 'g' },
    [
      'c/.claude.json',
      '.cursor/mcp.json',
      'x/Code/User/profiles/1/mcp.json',
      'x/Code - Insiders/User/settings.json',
      'g/.gemini/settings.json',
      'o/config.toml',
    ],
  ],
])('on %s with %j each file is found once', (platform, folders, paths) => {
  const home = newFolder();
  writeFiles(home, Object.fromEntries(paths.map((path) => [path, '{}'])));
  const env = Object.fromEntries(Object.entries(folders).map(([name, folder]) => [name, join(home, folder)]));
  expect(findLocations({ home, cwd: home, platform, env }).map(({ file }) => file)).toEqual(
    paths.map((path) => join(home, path)),
  );
});

test.each([
  ['--access-token a/b+c', '--access-token $(ARG_ACCESS_TOKEN)', 'a/b+c'],
  ['-e SLACK_BOT_TOKEN=abc', '-e SLACK_BOT_TOKEN=$(ARG_SLACK_BOT_TOKEN)', 'abc'],
  ['--config {"apiKey":"abc","n":"1"}', '--config {"apiKey":"$(ARG_APIKEY)","n":"1"}', 'abc'],
  ['Server=db;Password=abc;Pooling=true', 'Server=db;Password=$(ARG_PASSWORD);Pooling=true', 'abc'],
  ['redis://:p@ss@db:6379', 'redis://:$(ARG_SECRET)@db:6379', 'p@ss'],
  ['postgres://postgres:postgres@db/x', 'postgres://$(ARG_SECRET)@db/x', 'postgres:postgres'],
  ['https://example.org/?a=1&token=abc&b=2', 'https://example.org/?a=1&token=$(ARG_TOKEN)&b=2', 'abc'],
  [`ghp_${'x'.repeat(20)}`, '$(ARG_SECRET)', `ghp_${'x'.repeat(20)}`],
  ['-h db -u app -p hunter2', '-h db -u app -p $(ARG_P)', 'hunter2'],
  ['-p 12345678 --username=app', '-p $(ARG_P) --username=app', '12345678'],
  ['-p some-package run -U app -p 5432 -p pw', '-p some-package run -U app -p 5432 -p $(ARG_P)', 'pw'],
  ['postgres://app:p/a#s?s@db/x', 'postgres://app:$(ARG_SECRET)@db/x', 'p/a#s?s'],
  ['postgres://me@corp:abc@db/x', 'postgres://me@corp:$(ARG_SECRET)@db/x', 'abc'],
  ['app:a@bc@tcp(db:3306)/x', 'app:$(ARG_SECRET)@tcp(db:3306)/x', 'a@bc'],
  ['--db=app:abc@db:5432/x', '--db=app:$(ARG_SECRET)@db:5432/x', 'abc'],
  ['app/abc@db:1521/x', 'app/$(ARG_SECRET)@db:1521/x', 'abc'],
  ['--dsn app/abc@prod', '--dsn app/$(ARG_SECRET)@prod', 'abc'],
  ['jdbc:oracle:thin:app/abc@prod', 'jdbc:oracle:thin:app/$(ARG_SECRET)@prod', 'abc'],
  ['jdbc:sqlserver://db;user=a;password=a&b', 'jdbc:sqlserver://db;user=a;password=$(ARG_PASSWORD)', 'a&b'],
  ['Driver={x};PWD={a;b};UID=c', 'Driver={x};PWD=$(ARG_PWD);UID=c', '{a;b}'],
  ['db:6379,password=abc,ssl=True', 'db:6379,password=$(ARG_PASSWORD),ssl=True', 'abc'],
  ['-u app -phunter2', '-u app -p$(ARG_P)', 'hunter2'],
  [`-k ${RANDOM}`, '-k $(ARG_SECRET)', RANDOM],
])('the arguments %s become %s', async (given, stored, secret) => {
  const { spec, values } = await planOne(line(`x ${given}`));
  expect([spec!.args!.join(' '), Object.values(values)]).toEqual([stored, [secret]]);
});

test('what only looks like a secret stays', async () => {
  const env = {
    GOOGLE_APPLICATION_CREDENTIALS: '/etc/key.json',
    MAX_TOKENS: '4000',
    AUTH_MODE: 'interactive',
    USE_AUTH: 'true',
    API_KEY: '',
    JIRA_PROJECT_KEY: 'SHOP',
    AUTH_CLIENT_ID: 'shop',
    NOTION_PAGE_ID: RANDOM,
    API: `https://example.org:8443/@me/projects/${RANDOM}?team_id=${RANDOM}`,
  };
  const entry = line(
    `x --token-file /run/t --no-auth stdio --auth --verbose img@sha256:${RANDOM} @scope/auth-server@1.2 npm:a@1.2 a:1@sha256:${RANDOM} me/repo@main --space-key DOC --account-id=${RANDOM}`,
    { env },
  );
  expect((await planOne(entry)).spec).toEqual({ ...entry, command: ['x'] });
});

test.each([
  '-u app -p 3306',
  '-u 1000 -p 127.0.0.1:8080:80/tcp',
  '-u app -p ./data',
  '-u app -p --verbose',
  '-u server.py -p shop',
  '-u -m server -p shop',
  '-u https://example.org -p shop',
  '-p shop',
])('the -p of %s is no password', async (given) => {
  expect((await planOne(line(`x ${given}`))).spec!.args!.join(' ')).toBe(given);
});

test('--secret names a secret that nothing else gives away', async () => {
  const { values } = await planOne(line('x -p abc', { env: { LICENCE: 'def' } }), { secretNames: ['p', 'licence'] });
  expect(values).toEqual({ ARG_P: 'abc', LICENCE: 'def' });
});

test('a variable with a password inside goes into the Secret whole', async () => {
  const { values } = await planOne(line('x', { env: { DB: 'mysql://app:long-password@db/x' } }));
  expect(values).toEqual({ DB: 'mysql://app:long-password@db/x' });
});

test("for this home's mcpd, variables stay open for each agent, and the text around them stays as it was", async () => {
  const entry = line('x ${workspaceFolder} --token ${A} $${B:-b} ${1} mysql://u:hush@h/${B}', { env: { C: 'c${B}' } });
  const { spec, values, home } = await planOne(
    entry,
    { isOwn: true, env: { A: 'a', B: 'here' } },
    'p/.cursor/mcp.json',
  );
  expect(spec).toMatchObject({
    isolation: 'agent',
    variables: { A: ref('A'), B: 'here', workspaceFolder: join(home, 'p') },
  });
  const filled = fillVariables(spec!, new Map(Object.entries({ ...values, B: 'there', workspaceFolder: '/q' })));
  expect([filled.args, filled.env]).toEqual([
    ['/q', '--token', 'a', '$there', '${1}', 'mysql://u:hush@h/there'],
    { C: 'cthere' },
  ]);
  expect(JSON.stringify(spec)).not.toContain('hush');
});

test.each([
  [`https://example.org/s/${RANDOM}/mcp`, { url: 'https://example.org/s/$(URL_SECRET)/mcp' }, [RANDOM]],
  ['https://example.org/?x=${MY_TOKEN}', { url: 'https://example.org/?x=$(URL_X)' }, ['a b/c']],
  [
    'https://me:p%40ss@example.org/mcp',
    { url: 'https://example.org/mcp', headers: { Authorization: { prefix: 'Basic ' } } },
    [btoa('me:p@ss')],
  ],
])('the URL %s loses its secret', async (url, expected, secrets) => {
  const { spec, values } = await planOne({ url }, { env: { MY_TOKEN: 'a b/c' } });
  expect([spec, Object.values(values)]).toMatchObject([expected, secrets]);
});

test('whatever is taken for a secret, the server is launched with the words and variables of its entry', () => {
  const piece = fc.constantFrom(
    '$',
    '$(',
    'ARG_SECRET',
    ')',
    '--token',
    '=',
    ':',
    ' ',
    '"',
    '://',
    '@',
    'Bearer ',
    RANDOM,
    'hush',
  );
  const text = fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join(''));
  const property = fc.property(fc.array(text, { minLength: 1 }), text, (args, ARG_SECRET) => {
    const { spec, values } = separateSecrets({ args, env: { ARG_SECRET }, headers: {} }, 's', {
      values: ['hush'],
      names: [],
    });
    const filled = Object.entries(spec.env!).map(([name, value]) => [
      name,
      typeof value === 'string' ? value : (value.prefix ?? '') + values[value.secretRef.key],
    ]);
    const env = Object.fromEntries(filled);
    expect([fillPlaceholders(spec, env).args, env.ARG_SECRET]).toEqual([args, ARG_SECRET]);
    expect(JSON.stringify(spec)).not.toContain('hush');
  });
  fc.assert(property, RUNS);
});

test('any text gives a valid name, also for its Secret', () => {
  const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.string({ maxLength: 120, size: 'max' }));
  fc.assert(
    fc.property(
      text,
      (given) => void expect(validName.safeParse(`${toName(given)}-credentials`).error).toBeUndefined(),
    ),
    RUNS,
  );
  expect(['Café  MCP', 'a__b', '@scope/my_tool'].map(toName)).toEqual(['cafe-mcp', 'a-b', 'scope-my_tool']);
});

test.each([
  [line('x ${A} $env:B ${input:c}'), 'not set: A, B, MCPCTL_INPUT_C (c)'],
  [line('x ${config:a}'), 'only its client knows ${config:…}'],
  [line('x', { envFile: 'none.env' }), 'no such file'],
  [line('x', { env: { A: {} } }), 'env.A is not text'],
  [{ command: 'x', args: 'y' }, 'args is not a list'],
  [{ url: 'example.org?token=hush' }, 'not an http(s)://'],
  [{ url: 'https://${MY_TOKEN}.example.org' }, 'part of its host name'],
  [line('npx mcp-remote http://localhost:3200/projects/a/mcp'), 'own entry'],
  [null, 'not an object'],
])('%j is skipped', async (entry, cause) => {
  const { reason } = await planOne(entry, { env: { MY_TOKEN: 'hush-hush' } });
  expect(reason).toContain(cause);
  expect(reason).not.toContain('hush');
});

test.each([
  ['p/.mcp.json', line('x ${A:-a} ${E:-e} ${env:B} $B ${1}'), ['a', 'e', 'b', '$B', '${1}']],
  ['.gemini/settings.json', line('x $B pa$sword'), ['b', 'pa$sword']],
  ['p/.cursor/mcp.json', line('x ${workspaceFolderBasename}${/}a'), ['p/a']],
  ['claude_desktop_config.json', { command: 'sh', args: ['-c', 'echo ${A}'] }, ['-c', 'echo ${A}']],
  ['mcporter.json', { command: 'x "a b" --c=\'d e\'' }, ['a b', '--c=d e']],
  ['p/.mcp.json', line('cmd /c npx -y a'), ['-y', 'a']],
])('in %s, %j has the arguments %j', async (file, entry, args) => {
  expect((await planOne(entry, { env: { B: 'b', E: '' } }, file)).spec!.args).toEqual(args);
});

test("an entry's files are read, and it keeps its project's folder where it needs it", async () => {
  const more = { 'p/.env': '\ufeffA=1\r\nTOKEN="abc"\r\n', 'p/main.js': '', key: 'def\n' };
  const { spec, home } = await planOne(
    line('node main.js', { envFile: '${workspaceFolder}/.env' }),
    {},
    'p/.cursor/mcp.json',
    more,
  );
  expect(spec).toMatchObject({ cwd: join(home, 'p'), env: { A: '1', TOKEN: ref('TOKEN') } });
  expect((await planOne(line('x ${file:~/key}'), {}, 'mcp_config.json', more)).values).toEqual({ ARG_SECRET: 'def' });
});

test('entries of one name merge where they are the same, and get two names where not', async () => {
  const file = (text) => JSON.stringify({ mcpServers: { Git: line(text) } });
  const { servers, projects } = await routingFor({
    '.claude.json': file('npx -y a'),
    'one/.mcp.json': file('npx a'),
    'two/.mcp.json': file('npx b'),
  });
  expect(servers.map(({ name, members }) => [name, members.length])).toEqual([
    ['git', 2],
    ['git-two', 1],
  ]);
  expect(projects).toMatchObject([
    { name: 'one', servers: ['git'] },
    { name: 'two', servers: ['git-two'] },
  ]);
});

test.each([
  [line('npx -y @a/b@1.2 stdio'), { package: 'npm:@a/b@1.2', args: ['stdio'] }, []],
  [
    line('uvx a==1.0 --repo=/home/me/x'),
    { package: 'pypi:a@1.0', args: ['--repo=/home/me/x'] },
    ["needs this machine's files (/home/me/x), but mcpd runs elsewhere"],
  ],
  [line('uvx --from a b'), { command: ['uvx'], args: ['--from', 'a', 'b'] }, ['stays a command']],
  [
    line('docker run -i --privileged a'),
    { command: ['docker'], args: ['run', '-i', '--privileged', 'a'] },
    ['stays a command'],
  ],
  [
    line('docker run -i --rm -e TOKEN -e A=1 -v /srv:/data:ro --mount src=v,dst=/v a/b:1 -v', {
      env: { TOKEN: 'abc' },
    }),
    {
      image: 'a/b:1',
      args: ['-v'],
      env: { A: '1', TOKEN: ref('TOKEN') },
      volumes: [
        { hostPath: '/srv', mountPath: '/data', readOnly: true },
        { name: 'v', mountPath: '/v' },
      ],
      security: { readOnlyRoot: false },
    },
    ["needs this machine's files (/srv)"],
  ],
  [
    line('npx supergateway --sse http://localhost:9/sse'),
    { url: 'http://localhost:9/sse', transport: 'sse' },
    ['localhost'],
  ],
  [
    line('uvx mcp-proxy -H X-Key abc https://example.org/'),
    { url: 'https://example.org/', headers: { 'X-Key': ref('X-Key') } },
    [],
  ],
  [
    { url: 'https://example.org/', auth: { CLIENT_ID: 'a', CLIENT_SECRET: 'hush' }, headersHelper: 'x' },
    { url: 'https://example.org/', oauth: { clientId: 'a' } },
    ['client secret is not taken', 'not taken: headersHelper'],
  ],
  [
    { url: 'https://example.org/', auth: 'oauth', includeTools: ['a'], timeout: 900000 },
    { url: 'https://example.org/', oauth: {}, policy: { allow: ['a'], default: 'deny' }, callTimeout: '900s' },
    [],
  ],
])('for a remote mcpd, %j', async (entry, expected, causes) => {
  const { spec, warnings } = await planOne(entry, { isLocal: false });
  expect([spec, warnings]).toEqual([expected, causes.map((cause) => expect.stringContaining(cause))]);
});

test("Claude Code's callback port gives the same redirect URI, and another client's is named", async () => {
  const entry = (callbackPort) => ({ url: 'https://example.org/', oauth: { clientId: 'a', callbackPort } });
  const claude = await planOne(entry(3118));
  expect([claude.spec.oauth, claude.warnings]).toEqual([
    { clientId: 'a', redirectHost: 'localhost', redirectPort: 3118 },
    [expect.stringContaining('localhost:3118')],
  ]);
  const cursor = await planOne(entry(3118), {}, 'p/.cursor/mcp.json');
  expect([cursor.spec.oauth, cursor.warnings]).toEqual([{ clientId: 'a' }, ['not taken: oauth.callbackPort']]);
  for (const port of [0, 65_536, 80.5, 'any']) expect((await planOne(entry(port))).reason).toContain('is not a port');
});

test("a registry's remote, its older spelling, and what it requires", async () => {
  const plan = (server, options = {}) =>
    routingFor({ 'server.json': JSON.stringify({ name: 'com.s/mcp', ...server }) }, options);
  const headers = [
    { name: 'Authorization', value: 'Bearer {key}', isSecret: true, isRequired: true },
    { name: 'X-Optional' },
  ];
  const remotes = [
    { type: 'streamable-http', url: 'https://{tenant}.example.org/mcp', variables: { tenant: {} }, headers },
  ];
  expect((await plan({ remotes })).reason).toContain('MCPCTL_INPUT_TENANT (tenant), MCPCTL_INPUT_KEY (key)');
  expect((await plan({ remotes }, { env: { MCPCTL_INPUT_TENANT: 'a', MCPCTL_INPUT_KEY: 'b' } })).spec).toEqual({
    url: 'https://a.example.org/mcp',
    headers: { Authorization: { ...ref('Authorization'), prefix: 'Bearer ' } },
  });
  const oci = {
    registry_type: 'oci',
    identifier: 'a/b',
    version: '1.0',
    environment_variables: [{ name: 'A', default: 1 }],
  };
  expect((await plan({ packages: [oci] }, { isLocal: false })).spec).toMatchObject({
    image: 'a/b:1.0',
    env: { A: '1' },
  });
  expect((await plan({ packages: [{ registryType: 'mcpb' }] })).reason).toContain('offers no remote');
  expect((await plan({ packages: [{ ...oci, package_arguments: [{ type: 'Named' }] }] })).reason).toContain(
    'a type other than',
  );
});

test.each([
  ['a.toml', '[mcp_servers.a]\ntoken = hush\n', 'a.toml:2: not valid TOML'],
  ['a.yaml', 'extensions:\n  a: hush: b\n', 'a.yaml:2: not valid YAML'],
  ['a.yaml', 'extensions: &hush\n  a: *hush\n', 'not valid YAML'],
  ['a.json', '{"mcpServers": ["hush"]}', 'mcpServers is not an object'],
  ['a.json', `// deep\n${'['.repeat(100_000)}`, 'nested too deeply'],
])('a broken %s is named and not quoted', async (file, text, cause) => {
  const { error } = await routingFor({ [file]: text });
  expect(error!.message).toContain(cause);
  expect(error!.fullMessage).not.toContain('hush');
});
