import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapePlaceholders, fillPlaceholders } from './placeholders';
import { serverSpec } from './server-schema';

const RUNS = { seed: 1, numRuns: 100 };
const piecesOf = (...pieces) => fc.array(fc.constantFrom(...pieces)).map((chosen) => chosen.join(''));

test('a known name is filled in once, and the rest stays', () => {
  const args = ['--key=$(A)', '$$(A)', '$(B)', '$(constructor)', '$$', '$(date +%s)'];
  expect(fillPlaceholders({ command: ['$(C)'], args }, { A: '$(C)$&', C: 'node' })).toEqual({
    command: ['node'],
    args: ['--key=$(C)$&', '$(A)', '$(B)', '$(constructor)', '$$', '$(date +%s)'],
  });
});

test('escaped text comes back as it was', () => {
  const comesBack = (text) =>
    void expect(fillPlaceholders({ args: [escapePlaceholders(text)] }, { A: 'x' }).args).toEqual([text]);
  fc.assert(fc.property(piecesOf('$', '(', ')', 'A', '$(A)'), comesBack), RUNS);
});

test('no value changes the origin of a URL that is accepted', () => {
  const addresses = piecesOf('/', '\\', '?', '#', ':', '@', '\t', '.', 'example.org', '$(A)');
  const property = fc.property(addresses, piecesOf('/', '@', '.', 'b', '\ud800'), (rest, A) => {
    const spec = serverSpec.safeParse({ url: `https://${rest}$(A)`, env: { A } }).data;
    fc.pre(spec !== undefined);
    expect(new URL(fillPlaceholders(spec, { A }).url!).origin).toBe(new URL(spec.url!).origin);
  });
  fc.assert(property, RUNS);
});

test('in a URL the value is percent-encoded', () => {
  const { url } = fillPlaceholders({ url: 'https://example.org/$(A)?key=$(A)' }, { A: 'a/b&c=é\n' });
  expect(url).toBe('https://example.org/a%2Fb%26c%3D%C3%A9?key=a%2Fb%26c%3D%C3%A9');
});

test.each([
  [{ url: 'https://$(A)/mcp' }, 'only in its path and query'],
  [{ url: 'https://example.org$(A)' }, 'only in its path and query'],
  [{ url: 'https://example.org:$(A)/mcp' }, 'only in its path and query'],
  [{ url: 'https://example.org/mcp' }, 'has no effect'],
  [{ url: 'https://example.org/$(A)', oauth: {} }, 'oauth'],
])('%j with env is refused', (spec, cause) => {
  expect(serverSpec.safeParse({ ...spec, env: { A: 'x' } }).error?.issues[0]?.message).toContain(cause);
});
