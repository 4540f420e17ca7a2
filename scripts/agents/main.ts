// `npm run test:agents [-- AGENT...]`: installs the agents, and runs check.ts where it can reach only loopback.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runIsolated } from '../run-isolated';
import { AGENTS } from './setups';

const TESTED_VERSIONS = ['@anthropic-ai/claude-code@2.1.353', '@openai/codex@0.177.3', '@google/gemini-cli@0.72.0'];

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(AGENTS, name));
if (unknown !== undefined) throw new Error(`"${unknown}" is none of: ${Object.keys(AGENTS).join(', ')}`);

const folder = process.env.MCPCTL_TEST_AGENTS ?? join(import.meta.dirname, '../../node_modules/.cache/agents');
const modules = join(folder, 'node_modules');
if (!Object.values(AGENTS).every(({ program }) => existsSync(join(modules, program)))) {
  console.log(`Installing ${TESTED_VERSIONS.join(', ')} into ${folder}`);
  spawnSync('npm', ['install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', ...TESTED_VERSIONS], {
    stdio: 'inherit',
  });
}
process.exitCode = runIsolated(join(import.meta.dirname, 'check.ts'), [modules, ...chosen]);
