import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { parseManifests } from './parse';

const dataOf = (text) => parseManifests(text, 'm.yaml').map(({ data }) => data);

function failureOf(text) {
  try {
    dataOf(text);
  } catch (error) {
    return error.message;
  }
  return 'accepted';
}

test('text fields keep unquoted scalars as written, and other fields keep their types', () => {
  const [server] = dataOf(`
kind: Server
metadata: {name: 007, labels: {1.10: true}}
spec:
  port: 8080
  limits: {cpus: 0.50}
  args: [0x1F, 1e3, ~, .inf]
  env: {VERSION: 1.10, ID: 12345678901234567890, ON: True, UNSET: }
`);
  expect(server.metadata).toEqual({ name: '007', labels: { '1.10': 'true' } });
  expect(server.spec).toEqual({
    port: 8080,
    limits: { cpus: 0.5 },
    args: ['0x1F', '1e3', '~', '.inf'],
    env: { VERSION: '1.10', ID: '12345678901234567890', ON: 'True', UNSET: null },
  });
});

test('an alias takes the type of the place where it is used, and merged fields yield to own ones', () => {
  const [, second] = dataOf(`
items:
  - &base {kind: Server, spec: {port: &port 080, env: &env {A: 1.0, B: 2}}}
  - <<: *base
    spec: {port: *port, env: {B: 3, <<: *env, PORT: *port}}
`);
  expect(second).toEqual({ kind: 'Server', spec: { port: 80, env: { A: '1.0', B: '3', PORT: '080' } } });
});

test('documents, lists and {items} give the same manifests, and empty documents none', () => {
  const expected = [{ kind: 'A' }, { kind: 'B' }];
  expect(dataOf('---\n# nothing\n---\nkind: A\n---\nkind: B\n---\n')).toEqual(expected);
  expect(dataOf(JSON.stringify(expected, null, '\t'))).toEqual(expected);
  expect(dataOf(JSON.stringify({ items: expected }))).toEqual(expected);
});

test.each(['\n', '\r\n', '\r'])('a field is found by its line, with %j as the line end', (end) => {
  const text = ['kind: A', '---', 'kind: B', 'spec:', '  args:', '    - x', '    - y', ''].join(end);
  const { lineOf } = parseManifests(text, 'm.yaml')[1];
  expect([lineOf([]), lineOf(['spec', 'args', 1]), lineOf(['spec', 'missing', 'deeper'])]).toEqual([3, 7, 4]);
});

test.each([
  ['token: !hunter2', 'marks a tag'],
  ['token: *hunter2', 'names no anchor'],
  ['token: @hunter2', 'reserved character'],
  ['token: "hunter2\\q"', 'unknown escape'],
  ['token: hunter2: x', 'holds ": "'],
  ['token: |hunter2', 'unexpected text'],
  ['token: {{hunter2}}', 'not text'],
  ['token: "a" hunter2', 'unexpected text'],
  ['other: hunter2', 'stringData.other: is given twice'],
])('%s is refused with its line, and not quoted', (line, cause) => {
  const message = failureOf(`kind: Secret\nstringData:\n  other: x\n  ${line}\n`);
  expect(message).toMatch(/^m\.yaml:4: /);
  expect(message).toContain(cause);
  expect(message).not.toContain('hunter2');
});

test('aliases that multiply, aliases that loop and deep nesting are refused', () => {
  const levels = Array.from({ length: 12 }, (_, n) => `l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`).join(',')}]`);
  expect(failureOf(['l0: &l0 x', ...levels].join('\n'))).toMatch(/^m\.yaml:\d+: aliases expand to more than 8 MiB/);
  expect(failureOf('a: 1\nb: &b [*b]')).toBe('m.yaml:2: nested over 200 levels deep');
  expect(failureOf(`a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`)).toMatch(/^m\.yaml:1: .*deep/);
});

test('any text survives as YAML and as JSON', () => {
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.constantFrom('007', 'null', '<<', '__proto__'));
  const survives = fc.property(
    fc.array(
      fc.tuple(
        texts.filter((key) => key !== '<<'),
        texts,
      ),
    ),
    (entries) => {
      const secret = { kind: 'Secret', stringData: Object.fromEntries(entries) };
      for (const text of [stringify(secret), JSON.stringify(secret)]) expect(dataOf(text)).toEqual([secret]);
    },
  );
  fc.assert(survives, { seed: 1 });
});

test.each([
  ['documents', (count) => 'kind: A\n---\n'.repeat(count)],
  ['a list', (count) => '- kind: A\n'.repeat(count)],
  ['JSON items', (count) => JSON.stringify({ items: Array.from({ length: count }, () => ({ kind: 'A' })) })],
])('too many manifests as %s are refused before the rest of the file is parsed', (_, textOf) => {
  expect(dataOf(textOf(1000))).toHaveLength(1000);
  expect(failureOf(`${textOf(1010)}\n---\n${'['.repeat(1000)}`)).toBe('one command takes at most 1000 manifests');
});
