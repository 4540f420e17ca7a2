// `npm test`: the unit and end-to-end tiers. A path under tests/system among the arguments is run as well.
import { spawnSync } from 'node:child_process';

const args = process.argv.slice(2);
const tiers = args.some((arg) => arg.includes('tests/system')) ? [] : ['--project=unit*', '--project=e2e*'];
const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...tiers, ...args];
process.exitCode = spawnSync(process.execPath, vitest, { stdio: 'inherit' }).status ?? 1;
