import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { REFERENCE_PATH, referencePage } from '../../../scripts/reference/page';

test('the command reference is that of the commands', async () => {
  const stale = 'docs/commands.md is stale. Run: npm run docs:commands';
  expect(readFileSync(REFERENCE_PATH, 'utf8'), stale).toBe(await referencePage());
});
