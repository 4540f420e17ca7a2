import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { prefixedName } from '@mcpctl/shared/mcp/names';
import { findBrokenRules, type ToolNaming } from './rules';

const NAMING: ToolNaming = {
  entry: 'all',
  style: 'prefixed',
  servers: [
    ['chat', 'chat'],
    ['db', 'db'],
    ['db', 'db-shop'],
  ],
  tools: new Map([['chat', ['chat.post', 'read']]]),
};

test.each<[string, string, Partial<ToolNaming>, string[] | undefined]>([
  ['deny', 'mcp__chat__chat_post', {}, [`mcp__all__${prefixedName('chat', 'chat.post')}`]],
  ['deny', 'mcp__chat__*_post', {}, ['mcp__all__chat__*_post', `mcp__all__${prefixedName('chat', 'chat.post')}`]],
  ['deny', 'mcp__chat', { style: 'plain' }, ['mcp__all__chat_post', 'mcp__all__read']],
  ['deny', 'mcp__chat__read', { style: 'search' }, undefined],
  ['deny', 'mcp__db__drop', {}, ['mcp__all__db__drop', 'mcp__all__db-shop__drop']],
  ['allow', 'mcp__db__drop', {}, undefined],
])('%s %s with %j becomes %j', async (list, rule, naming, expected) => {
  const home = mkdtempSync(join(tmpdir(), 'mcpctl-rules-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  mkdirSync(join(home, '.claude'));
  writeFileSync(join(home, '.claude/settings.json'), JSON.stringify({ permissions: { [list]: [rule] } }));
  const machine = { home, cwd: home, platform: 'linux', env: {} };
  const found = await findBrokenRules('claude-code', { machine, folders: [], entries: [] }, { ...NAMING, ...naming });
  expect(found.map(({ translation }) => translation?.rules)).toEqual([expected]);
});
