import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { describe, onTestFinished } from 'vitest';
import { EVERYTHING_SCRIPT } from '../../support/docker';
import { everyRunner, everyRuntime } from '../../support/runtime-contract';
import { runtimeBench } from '../../support/runtimes';
import { clusterName, useCluster } from '../kubernetes/cluster';

/** Serves server-everything over HTTP on a loopback port that the system picks. */
async function remoteEverything() {
  const loopback = `import net from 'node:net'; const { listen } = net.Server.prototype;
    net.Server.prototype.listen = function () { return listen.call(this, 0, '127.0.0.1', () => process.send(this.address().port)); };`;
  const preload = `data:text/javascript,${encodeURIComponent(loopback)}`;
  const child = spawn(process.execPath, ['--import', preload, EVERYTHING_SCRIPT, 'streamableHttp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  onTestFinished(() => void child.kill());
  const [port] = await once(child, 'message');
  return { url: `http://127.0.0.1:${port}/mcp` };
}

describe('the remote runtime', () => everyRuntime({ name: 'remote', everything: remoteEverything, remains: () => 0 }));

describe('the process runtime', () => {
  const subject = {
    name: 'process',
    everything: () => ({ command: ['node', EVERYTHING_SCRIPT] }),
    running: (command) => ({ command }),
    remains: (_bench, { details }) => (identifyProcess(details.pid) ? 1 : 0),
  };
  everyRuntime(subject);
  everyRunner(subject);
});

describe(`the Kubernetes runtime, on ${clusterName}`, () => {
  const cluster = useCluster();
  const subject = {
    name: 'container',
    newBench: (env) => runtimeBench({ ...cluster.env(), ...env }),
    attachesLate: true,
    everything: () => cluster.everything,
    running: (command) => ({ image: cluster.image, command }),
    remains: ({ options }) => cluster.count(options.nodeId),
  };
  everyRuntime(subject);
  everyRunner(subject);
  describe.runIf(cluster.reachesPods)('on a port', () =>
    everyRuntime({ ...subject, everything: () => ({ ...cluster.everything, args: ['streamableHttp'], port: 3001 }) }),
  );
});
