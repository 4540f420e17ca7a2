import { expect, test } from 'vitest';
import { MasterKey } from './master-key';

test('a sealed value opens only with its key, for its owner, unaltered', () => {
  const key = new MasterKey('one');
  const sealed = key.seal('plain', 'owner');
  expect(key.open(sealed, 'owner')).toBe('plain');
  expect(key.seal('plain', 'owner')).not.toEqual(sealed);
  expect(() => key.open(sealed, 'another')).toThrow('authenticate');
  expect(() => new MasterKey('two').open(sealed, 'owner')).toThrow('authenticate');
  expect(() => key.open(sealed.with(-1, sealed.at(-1)! ^ 1), 'owner')).toThrow('authenticate');
  expect(() => key.open(sealed.with(0, 2), 'owner')).toThrow('format version 2');
});
