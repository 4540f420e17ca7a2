import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { folderCycles } from '../../../scripts/imports/cycles';
import { readImports } from '../../../scripts/imports/graph';
import { tierViolations } from '../../../scripts/imports/tiers';

/** Returns the src/ of a project with these files. */
function sourceTree(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'mcpctl-imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'src', path)), { recursive: true });
    writeFileSync(join(root, 'src', path), text);
  }
  return join(root, 'src');
}

const cyclesIn = (files) => folderCycles(readImports(sourceTree(files)));
const ONE_WAY = { 'mcpd/a/one.ts': "import { two } from '../b/two';", 'mcpd/b/two.ts': '' };

test('a new pair fails the command, which names both imports', () => {
  const lint = (files) =>
    spawnSync(resolve('node_modules/.bin/tsx'), [resolve('scripts/imports/main.ts')], {
      cwd: dirname(sourceTree(files)),
      encoding: 'utf8',
    });
  expect(lint(ONE_WAY).status).toBe(0);
  const { status, stderr } = lint({ ...ONE_WAY, 'mcpd/b/back.ts': "\nimport '../a/one';" });
  expect(status).toBe(1);
  expect(stderr).toContain('src/mcpd/a/one.ts:1 imports src/mcpd/b/two.ts');
  expect(stderr).toContain('src/mcpd/b/back.ts:2 imports src/mcpd/a/one.ts');
});

test.each([
  "import type { One } from '../a/one';",
  "import {\n  one,\n} from '../a/one.js';",
  "export * from '../a/one';",
  "await import(\n  '../a/one'\n);",
  "type One = import('../a/one').One;",
  "import { one } from '@mcpctl/mcpd/a/one';",
])('%j closes a cycle', (text) => {
  expect(cyclesIn({ ...ONE_WAY, 'mcpd/b/back.ts': text })).toHaveLength(1);
});

test('a longer cycle is found, deep down and through a file', () => {
  const cycles = cyclesIn({
    'cli/x/a/index.ts': "import '../b/two';",
    'cli/x/b/two.ts': "import '../loose';",
    'cli/x/loose.ts': "import './a';",
  });
  expect(cycles).toEqual([
    expect.stringContaining('src/cli/x/a/ -> src/cli/x/b/ -> src/cli/x/loose.ts -> src/cli/x/a/'),
  ]);
});

test('a test and a comment close no cycle', () => {
  const files = { 'mcpd/b/two.test.ts': "import '../a/one';", 'mcpd/b/note.ts': "// Called from '../a/one'." };
  expect(cyclesIn({ ...ONE_WAY, ...files })).toEqual([]);
});

test.each([
  ['cli', '@mcpctl/library/index', 0],
  ['mcpd', '@mcpctl/db/database', 0],
  ['library', '@mcpctl/shared/errors', 0],
  ['library', '../cli/main', 1],
  ['mcplocal', '@mcpctl/db/database', 1],
  ['shared', '@mcpctl/library', 1],
  ['unlisted', '@mcpctl/shared/errors', 1],
])('%s importing %s breaks %i tier rules', (tier, specifier, count) => {
  const imports = readImports(sourceTree({ [`${tier}/file.ts`]: `import '${specifier}';` }));
  expect(tierViolations(imports)).toHaveLength(count);
});
