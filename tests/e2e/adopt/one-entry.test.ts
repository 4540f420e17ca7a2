import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newHome } from '../cli/run';
import { writeFiles } from '../import/support';
import { json } from './support';

const entry = { command: 'x', env: { TOKEN: 'hush-token' } };

test('client add names the permission rules that stop matching, and translates them when asked', async () => {
  const { env, folder, mcpctl } = newHome();
  const permissions = { allow: ['Bash(ls)', 'mcp__github', 'mcp__other__a'], deny: ['mcp__github__delete_repository'] };
  const shared = json({ permissions: { ask: ['mcp__My_Notes__write_*'] } });
  writeFiles(env.HOME!, {
    '.claude.json': json({ mcpServers: { github: entry, 'My Notes': entry } }),
    '.claude/settings.json': json({ permissions, hooks: { PreToolUse: [{ matcher: 'mcp__github__.*' }] } }),
  });
  writeFiles(folder, { '.claude/settings.json': shared });
  const settings = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8')).permissions;

  const { stderr } = await mcpctl(['client', 'add', 'claude-code']);
  expect(stderr).toContain('mcp__github__delete_repository -> mcp__mcpctl__github__delete_repository');
  expect(stderr).toContain('hooks.PreToolUse: mcp__github__.* -> (rewrite it by hand)');
  expect(settings(env.HOME!, '.claude/settings.json')).toEqual(permissions);

  await mcpctl(['client', 'add', 'claude-code', '--translate-rules']);
  expect(settings(env.HOME!, '.claude/settings.json')).toEqual({
    allow: [...permissions.allow, 'mcp__mcpctl__github__*'],
    deny: [...permissions.deny, 'mcp__mcpctl__github__delete_repository'],
  });
  expect(settings(folder, '.claude/settings.local.json')).toEqual({ ask: ['mcp__mcpctl__my-notes__write_*'] });
  expect(readFileSync(join(folder, '.claude/settings.json'), 'utf8')).toBe(shared);
  expect((await mcpctl(['client', 'add', 'claude-code'])).stderr).not.toContain('permissions.');
});

test('client remove takes several entries or none, and its backup opens only through mcpctl', async () => {
  const { env, mcpctl, ok, json: data } = newHome();
  const text = json({ mcpServers: { a: entry, b: entry, c: entry } });
  writeFiles(env.HOME!, { '.cursor/mcp.json': text });
  const remove = (second: string) => ['client', 'remove', 'cursor', '--force', '--entry', 'a', '--entry', second];
  expect((await mcpctl(remove('missing'))).code).toBe(3);
  const { backup } = await data(remove('b'));
  expect((await data(['client', 'list'])).items).toMatchObject([{ client: 'cursor', servers: ['c'] }]);
  expect(readFileSync(backup, 'utf8')).not.toContain('hush');
  expect(await ok(['client', 'show-backup', backup])).toBe(text);
});

test('the verbs of other tools point to the right command', async () => {
  const { mcpctl } = newHome();
  const runs = await Promise.all(['list', 'add', 'restart'].map((verb) => mcpctl([verb, 'x'])));
  expect(runs.map(({ stderr }) => stderr)).toEqual(
    ['get servers', 'create server', 'instance restart'].map((verb) =>
      expect.stringMatching(`'\\nTry: mcpctl ${verb}`),
    ),
  );
});
