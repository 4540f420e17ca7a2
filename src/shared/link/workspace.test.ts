import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newWorkspaceKey, openWorkspace, sealWorkspace } from './workspace';

const key = newWorkspaceKey();
const workspace = { folder: '/home/me/shop', env: { SHOP_TOKEN: 'made-up-token' } };
const sealed = sealWorkspace(key, 'one', workspace);

test('it opens only with its key, and only for its connection', () => {
  expect(openWorkspace(key, 'one', sealed)).toEqual(workspace);
  expect(openWorkspace(newWorkspaceKey(), 'one', sealed)).toBeUndefined();
  expect(openWorkspace(key, 'two', sealed)).toBeUndefined();
  expect(Buffer.from(sealed, 'base64').includes('made-up-token')).toBe(false);
});

test('a plain claim, a relative folder and any changed byte are refused', () => {
  expect(openWorkspace(key, 'one', btoa(JSON.stringify(workspace)))).toBeUndefined();
  expect(openWorkspace(key, 'one', '')).toBeUndefined();
  expect(openWorkspace(key, 'one', sealWorkspace(key, 'one', { folder: 'shop', env: {} }))).toBeUndefined();
  const changedByteIsRefused = fc.property(fc.nat(), fc.integer({ min: 1, max: 255 }), (at, flip) => {
    const bytes = Buffer.from(sealed, 'base64');
    bytes[at % bytes.length] ^= flip;
    expect(openWorkspace(key, 'one', bytes.toString('base64'))).toBeUndefined();
  });
  fc.assert(changedByteIsRefused, { seed: 14 });
});
