import { stat } from 'node:fs/promises';
import bcrypt from 'bcrypt';
import { expect, test } from 'vitest';
import { matchesHash } from './passwords';

test("a burst of password checks leaves Node's thread pool free for other work", async () => {
  const hash = await bcrypt.hash('another password', 8);
  let checked = 0;
  const burst = Array.from({ length: 24 }, () => matchesHash('a guess', hash).then(() => checked++));
  await new Promise(setImmediate);
  await stat('.');
  expect(checked).toBeLessThan(burst.length / 2);
  await Promise.all(burst);
});
