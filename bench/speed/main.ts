// npm run bench [-- PART...]. Every target is a ratio within this run, except the console's, which is what an eye
// notices. The exit code says whether all were met.
import { cpus } from 'node:os';
import { project, secret, server, startStack, type Stack } from '../../tests/support/stack';
import { benchAdopted } from './adopted';
import { benchAudit } from './audit';
import { benchCalls } from './calls';
import { benchCapture } from './capture';
import { benchConsole } from './console';
import { benchHoldUp } from './hold-up';
import { direct, PEERS } from './routes';
import { benchCli, benchLargeResult, benchManyServers, benchMemory } from './scale';
import { benchScripts } from './scripts';
import { benchWarmCall } from './warm-call';

const PARTS: Record<string, (stack: Stack) => Promise<void>> = {
  calls: benchCalls,
  capture: benchCapture,
  cli: benchCli,
  call: benchWarmCall,
  scripts: benchScripts,
  memory: benchMemory,
  large: benchLargeResult,
  'hold-up': benchHoldUp,
  many: benchManyServers,
  adopted: benchAdopted,
  audit: benchAudit,
  console: benchConsole,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}; peer: ${PEERS.join(' to ')}`);
for (const name of chosen) {
  // A new installation for each part, so that none inherits another's heap.
  const stack = await startStack();
  try {
    await stack.apply(
      secret('token', { value: 'a-value-that-every-result-is-searched-for' }),
      server('everything', { command: direct.command, env: { TOKEN: { secretRef: { name: 'token', key: 'value' } } } }),
      project('default', { servers: ['everything'] }),
      project('passthrough', { servers: ['everything'], proxyModel: 'passthrough' }),
    );
    await stack.start('everything');
    console.log();
    await PARTS[name]!(stack);
  } finally {
    await stack.stop();
  }
}
