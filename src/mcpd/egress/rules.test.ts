import { parseAddress, parseEgressRule } from '@mcpctl/shared/resources/egress-rule';
import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { expect, test } from 'vitest';
import { serverSpec } from '@mcpctl/shared/resources/server-schema';
import { isListed, parseHost, refusalOf } from './rules';

const rulesOf = (entries) => entries.map(parseEgressRule);
const faultOf = (spec) => serverSpec.safeParse(spec).error?.issues[0].message;

test.each([
  ['API.Example.org.', 'api.example.ORG', 443, true],
  ['example.org', 'example.org', 80, true],
  ['example.org', 'example.org', 8080, false],
  ['example.org', 'www.example.org', 443, false],
  ['example.org:5432', 'example.org', 443, false],
  ['*.example.org', 'a.b.example.org', 443, true],
  ['*.example.org', 'example.org', 443, false],
  ['*.example.org', 'badexample.org', 443, false],
  ['*.example.org', 'example.org.example.net', 443, false],
  ['10.0.0.0/8:5432', '10.9.8.7', 5432, true],
  ['10.0.0.0/8:5432', '10.9.8.7.mcpd.internal', 5432, true],
  ['10.0.0.0/8', '::ffff:10.9.8.7', 443, true],
  ['10.0.0.0/8', '11.0.0.1', 443, false],
  ['0.0.0.0/0', 'example.org', 443, false],
  ['*.internal', '10.9.8.7.mcpd.internal', 443, false],
  ['fd00::/8', 'fd12::1', 443, true],
  ['[fd00::]/8:5432', 'fd12::1', 5432, true],
  ['[::1]:81', '::1', 81, true],
])('%s, asked for %s on port %i: %s', (entry, host, port, listed) => {
  expect(isListed(rulesOf([entry]), parseHost(host), port)).toBe(listed);
});

test.each([
  '',
  '*',
  '*.',
  'a.*.org',
  '*example.org',
  'https://example.org',
  'example.org/path',
  'example.org/8',
  'a b',
  'a:0',
  'a:65536',
  'a:',
  'user@a',
  'bücher.example',
  '10.0.0.0/33',
  '10.1',
  '0x7f000001',
  '010.0.0.1',
  '[a]',
  '443',
])('the entry %j is refused', (entry) => {
  expect(faultOf({ image: 'a', egress: [entry] })).toMatch(/^must be a host/);
});

test('egress is refused where it would do nothing', () => {
  expect(faultOf({ image: 'a', egress: [] })).toBeUndefined();
  expect(faultOf({ image: 'a', egress: null })).toMatch(/must be a list/);
  expect(faultOf({ command: ['a'], egress: [] })).toMatch(/containers only/);
  expect(faultOf({ url: 'https://example.org', egress: [] })).toMatch(/with url/);
  expect(faultOf({ image: 'a', network: 'none', egress: [] })).toMatch(/network: none/);
});

const localNetwork = {
  own: ['192.168.1.2', '93.184.0.2'].map(parseAddress),
  serverNetworks: [ipaddr.parseCIDR('172.18.0.0/16')],
  reserved: [],
};
const refusal = (entries, address, reserved = []) =>
  refusalOf(rulesOf(entries), { host: 'a.example.org', port: 443 }, parseAddress(address), {
    ...localNetwork,
    reserved: reserved.map((at) => ({ address: parseAddress(at), what: 'the database' })),
  });

test.each([
  '127.0.0.1',
  '10.1.2.3',
  '172.16.0.1',
  '192.168.7.7',
  '169.254.7.7',
  '100.64.0.1',
  '93.184.0.2',
  '::1',
  'fe80::1',
  'fd00::1',
  '::ffff:10.1.2.3',
  '64:ff9b::a01:203',
  '2002:a01:203::',
])('a name at %s needs its exact host or that address listed', (address) => {
  expect(refusal(['*.example.org'], address)).toMatch(/not a public address/);
  expect(refusal(['*.example.org', '0.0.0.0/0', '::/0', 'a.example.org:22'], address)).toMatch(/not a public address/);
  expect(refusal(['*.example.org', address], address)).toBeUndefined();
  expect(refusal(['a.example.org'], address)).toBeUndefined();
});

test('a wildcard opens public addresses, and a private range its own', () => {
  expect(refusal(['*.example.org'], '93.184.0.3')).toBeUndefined();
  expect(refusal(['*.example.org'], '2600::1')).toBeUndefined();
  expect(refusal(['*.example.org', '10.0.0.0/8'], '10.1.2.3')).toBeUndefined();
});

test.each([
  ['127.0.0.1', '127.0.0.1', /the database/],
  ['127.9.9.9', '127.0.0.1', /the database/],
  ['::1', '127.0.0.1', /the database/],
  ['192.168.1.2', '127.0.0.1', /the database/],
  ['::ffff:10.0.0.9', '10.0.0.9', /the database/],
  ['172.18.0.3', '10.0.0.9', /servers' network/],
  ['0.0.0.0', '10.0.0.9', /not the address of one host/],
  ['::', '10.0.0.9', /not the address of one host/],
])('no list opens %s, with the database at %s', (address, database, reason) => {
  expect(refusal(['a.example.org', address], address, [database])).toMatch(reason);
});

test('a database elsewhere leaves its port open on other hosts', () => {
  expect(refusal(['a.example.org'], '10.0.0.8', ['10.0.0.9'])).toBeUndefined();
});

test('an address is judged alike in either notation, and any text is read without an exception', () => {
  const property = fc.property(fc.ipV4(), fc.string({ unit: fc.constantFrom(...'0f.:/[]*x1') }), (address, text) => {
    expect(refusal(['*.example.org'], `::ffff:${address}`)).toBe(refusal(['*.example.org'], address));
    const rule = parseEgressRule(text);
    expect(() => rule && isListed([rule], parseHost(text) ?? parseHost(address))).not.toThrow();
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
