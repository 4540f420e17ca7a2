import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';
import { FAULT_KINDS } from '../../../bench/faults/faults';
import { canStartEngine, NO_ENGINE } from '../../../bench/faults/engine';
import { ROOT } from '../../support/stack';

test.runIf(process.platform === 'linux')(
  'calls outlast each kind of fault',
  { timeout: 300_000 },
  async ({ signal }) => {
    const hasEngine = canStartEngine();
    if (!hasEngine) process.stderr.write(`Skipped in the fault run: ${NO_ENGINE}\n`);
    const kinds = FAULT_KINDS.filter(({ needsEngine }) => hasEngine || !needsEngine);
    const args = ['--import', 'tsx', 'bench/faults/main.ts', '--calls', '300', '--faults', String(kinds.length)];
    const { error, stdout, stderr } = await new Promise<any>((resolve) => {
      execFile(process.execPath, args, { cwd: ROOT, signal }, (error, stdout, stderr) =>
        resolve({ error, stdout, stderr }),
      );
    });
    expect(error?.code, stderr + stdout).toBeUndefined();
    for (const { name } of kinds) expect(stdout).toContain(`| ${name} | 1 |`);
    expect(stdout).toContain(' 0 findings.');
  },
);
