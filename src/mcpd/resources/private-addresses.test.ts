// The rule alone. Nothing here opens a connection.
import { expect, test } from 'vitest';
import { parseAddress } from '@mcpctl/shared/resources/egress-rule';
import { allowedPrivate, mayReach } from './private-addresses';

const reaches = (address: string, { host = 'api.example.org', port = 443, allowed = '', own = [] as string[] } = {}) =>
  mayReach(
    { host, port, address: parseAddress(address)! },
    allowedPrivate({ MCPD_ALLOW_PRIVATE: allowed }),
    own.map((each) => parseAddress(each)!),
  );

test('only public addresses are reached, however an address is wrapped', () => {
  const refused = `127.0.0.1 127.255.0.9 0.0.0.0 10.0.0.5 172.16.0.1 172.31.255.255 192.168.1.1 169.254.0.7 100.64.0.1
    168.63.129.16 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fd00::5 fec0::1 ff02::1 ::ffff:127.0.0.1
    ::ffff:a00:5 ::7f00:1 64:ff9b::a00:5 2002:a00:5::1 2001:0:1::1`.split(/\s+/);
  expect(refused.filter((address) => reaches(address))).toEqual([]);
  const open = ['93.184.216.34', '172.32.0.1', '2606:2800:220:1::1', '::ffff:93.184.216.34', '64:ff9b::5db8:d822'];
  expect(open.filter((address) => !reaches(address))).toEqual([]);
  expect(reaches('93.184.216.34', { own: ['93.184.216.34'] })).toBe(false);
});

test('an admin opens a range, a host or a domain, on the ports that the entry has', () => {
  const allowed = '10.1.0.0/16, wiki.corp:8080,*.tools.corp';
  expect(reaches('10.1.2.3', { allowed })).toBe(true);
  expect(reaches('10.1.2.3', { allowed, port: 5432 })).toBe(false);
  expect(reaches('10.2.2.3', { allowed })).toBe(false);
  expect(reaches('10.9.9.9', { allowed, host: 'wiki.corp', port: 8080 })).toBe(true);
  expect(reaches('10.9.9.9', { allowed, host: 'a.tools.corp' })).toBe(true);
  expect(reaches('10.9.9.9', { allowed, host: 'othertools.corp' })).toBe(false);
  expect(() => allowedPrivate({ MCPD_ALLOW_PRIVATE: 'https://wiki.corp' })).toThrow('holds "https://wiki.corp"');
});
