import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveHome } from '@mcpctl/shared/local/home';
import { TEMPLATES } from '../../../src/cli/templates/built-in';
import { valuesFromFlags } from '../../../src/cli/templates/flags';
import { complete, findTemplate, inputsOf } from '../../../src/cli/templates/inputs';
import { adviseRuntime } from '../../../src/cli/templates/install';
import { render } from '../../../src/cli/templates/render';
import { parseManifests } from '../../../src/mcpd/resources/manifest';

const home = resolveHome({ MCPCTL_HOME: '/home-of-the-test' });
const SAMPLES = {
  filesystem: { folder: '/srv/notes' },
  github: { token: 'hidden-value', toolsets: 'repos' },
  postgres: { url: 'postgres://reader:hidden-value@db/shop' },
  slack: { token: 'xoxp-hidden-value' },
  jira: { url: 'https://example.atlassian.net', email: 'robot@example.org', token: 'hidden-value' },
};
const drafts = (name: string, runtime: any, values = {}): any[] =>
  render(
    complete({ template: findTemplate(name), name: 'mine', runtime, values: { ...SAMPLES[name], ...values } }, home),
  );
const specOf = (...args: Parameters<typeof drafts>) => drafts(...args).at(-1).spec;

const cases = TEMPLATES.flatMap((template) =>
  (template.spec.url ? [undefined] : (['container', 'process'] as const)).map((runtime) => ({ template, runtime })),
);

test.each(cases)('$template.name as $runtime is valid, and only its Secret holds a secret', async (choice) => {
  const parsed = await parseManifests(JSON.parse(JSON.stringify(drafts(choice.template.name, choice.runtime))));
  const spec = JSON.stringify(parsed.at(-1)!.spec);
  expect(spec).not.toMatch(/hidden-value|\$\{/);
  const secrets = inputsOf(choice).flatMap(({ name, secret }) => (secret ? name : []));
  expect([...(parsed[0]!.values?.keys() ?? [])]).toEqual(secrets);
  for (const key of secrets) expect(spec).toContain(`{"secretRef":{"name":"mine","key":"${key}"}`);
});

test('inputs reach the places that the servers read', () => {
  expect(specOf('filesystem', 'container', { 'read-only': 'Yes' })).toMatchObject({
    args: ['/srv/notes'],
    policy: { readOnly: true },
    volumes: [{ hostPath: '/srv/notes', mountPath: '/srv/notes', readOnly: true }],
  });
  expect(specOf('github', undefined).headers).toMatchObject({
    Authorization: { prefix: 'Bearer ' },
    'X-MCP-Toolsets': 'repos',
  });
  expect(Object.keys(specOf('slack', 'process').env)).toEqual(['SLACK_MCP_XOXP_TOKEN']);
  expect(Object.keys(specOf('slack', 'process', { token: 'xoxb-1' }).env)).toEqual(['SLACK_MCP_XOXB_TOKEN']);
  expect(specOf('memory', 'process').env).toEqual({ MEMORY_FILE_PATH: '/home-of-the-test/mine.jsonl' });
  expect(specOf('fetch', 'process').command).toEqual(['uvx', expect.stringMatching(/^mcp-server-fetch@\d/)]);
});

test('a value stays text', () => {
  const part = fc.oneof(fc.constantFrom('${read-only}', '${name}', '$&', '", "x', ' -- '), fc.stringMatching(/^\w+$/));
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const folder = `/a${parts.join('')}z`;
      expect(specOf('filesystem', 'container', { folder }).args).toEqual([folder]);
    }),
    { seed: 1 },
  );
});

test('a faulty input is named, and never quoted', async () => {
  expect(() => drafts('filesystem', 'process', { folder: ' ' })).toThrow('"folder" is required');
  expect(() => drafts('postgres', 'process', { url: 'hidden-value' })).toThrow(
    /^"url" must be a postgres:.. URL without spaces$/,
  );
  const choice = { template: findTemplate('jira'), name: 'jira' };
  await expect(valuesFromFlags(choice, { set: ['token=x'] })).rejects.toThrow("shell's history");
  await expect(valuesFromFlags(choice, { set: ['emial=x'] })).rejects.toThrow('did you mean "email"');
});

test('a process stands in for a container only where there is no engine and mcpd allows it', () => {
  const runtime = (container: boolean, process: boolean) =>
    adviseRuntime(findTemplate('memory'), { container, process }).runtime;
  expect([runtime(true, true), runtime(false, true), runtime(false, false)]).toEqual([
    'container',
    'process',
    'container',
  ]);
});
