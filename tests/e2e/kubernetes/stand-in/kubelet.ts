// Runs a pod's container as a real, unconfined process, with the stdio that containerd gives one.
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { dirname } from 'node:path';
import { EVERYTHING_SCRIPT } from '../../../support/docker';

export const IMAGE = 'example.org/everything:1';
const ENTRYPOINTS = { [IMAGE]: ['node', EVERYTHING_SCRIPT] };
const NODE_MEMORY = 64 * 2 ** 30;
const MAX_LOG_CHUNKS = 200;
const [STDIN, STDOUT, STDERR, STATUS, CLOSE] = [0, 1, 2, 3, 255];

const expand = (word, env) =>
  word.replace(/\$\$|\$\(([^)]*)\)/g, (whole, name) => (name === undefined ? '$' : (env[name] ?? whole)));

/** In place of a network namespace, whatever the process listens on is a loopback address of its own. */
const listeningOn = (address) =>
  `--import=data:text/javascript,${encodeURIComponent(
    `import net from 'node:net'; const { listen } = net.Server.prototype;
     net.Server.prototype.listen = function (port, ...rest) { return listen.call(this, port, '${address}', rest.at(-1)); };`,
  )}`;

export class Container {
  readonly log: Buffer[] = [];
  readonly sockets = new Set<any>();
  child;
  /** Resolves once there is no process. */
  done = Promise.resolve();
  private reason;

  constructor(
    private readonly pod,
    private readonly changed: () => void,
  ) {}

  get running() {
    return !!this.pod.status.containerStatuses?.[0].state.running;
  }

  private report(phase, state, more = {}) {
    this.pod.status = { ...this.pod.status, phase, containerStatuses: [{ name: this.spec.name, state }], ...more };
    this.changed();
  }

  private get spec() {
    return this.pod.spec.containers[0];
  }

  start(secretOf) {
    const { image, imagePullPolicy, command, args = [], envFrom, workingDir, stdin, resources } = this.spec;
    if (Number(resources.limits.memory) > NODE_MEMORY) {
      const message = '0/1 nodes are available: 1 Insufficient memory.';
      this.pod.status.conditions = [{ type: 'PodScheduled', status: 'False', reason: 'Unschedulable', message }];
      return this.changed();
    }
    if (!ENTRYPOINTS[image]) {
      const reason = imagePullPolicy === 'Never' ? 'ErrImageNeverPull' : 'ImagePullBackOff';
      return this.report('Pending', { waiting: { reason, message: `Back-off pulling image "${image}"` } });
    }
    const podIP = `127.${randomInt(1, 255)}.${randomInt(255)}.${randomInt(1, 255)}`;
    const env = { PATH: dirname(process.execPath), NODE_OPTIONS: listeningOn(podIP) };
    for (const [name, value] of envFrom.flatMap(({ secretRef }) => Object.entries(secretOf(secretRef.name).data))) {
      env[name] = Buffer.from(value, 'base64').toString();
    }
    const [program, ...words] = [...(command ?? ENTRYPOINTS[image]), ...args].map((word) => expand(word, env));
    this.child = spawn(program, words, { env, cwd: workingDir, stdio: [stdin ? 'pipe' : 'ignore', 'pipe', 'pipe'] });
    this.child.stdin?.on('error', () => {});
    this.child.on('spawn', () => this.report('Running', { running: {} }, { podIP }));
    const copied = Promise.all([this.copy(this.child.stdout, STDOUT), this.copy(this.child.stderr, STDERR)]);
    this.done = new Promise((resolve) => {
      this.child.on('error', ({ message }) => resolve({ exitCode: 128, reason: 'StartError', message }));
      this.child.on('exit', (code, signal) => {
        const exitCode = code ?? (signal === 'SIGKILL' ? 137 : 143);
        resolve({ exitCode, reason: this.reason ?? (exitCode ? 'Error' : 'Completed') });
      });
    }).then(async (terminated: any) => {
      await copied;
      for (const socket of this.sockets) {
        socket.send(Buffer.from(`${String.fromCharCode(STATUS)}{"metadata":{},"status":"Success"}`));
        socket.close();
      }
      this.report(terminated.exitCode ? 'Failed' : 'Succeeded', { terminated });
    });
  }

  /** Output goes to the log, and to whoever is attached just then. A slow reader holds the process back. */
  private async copy(source, stream) {
    for await (const chunk of source) {
      if (this.log.length < MAX_LOG_CHUNKS) this.log.push(chunk);
      const frame = Buffer.concat([Buffer.of(stream), chunk]);
      await Promise.all([...this.sockets].map((socket) => new Promise((sent) => socket.send(frame, sent))));
    }
  }

  attach(socket, withStdin) {
    const { stdin } = this.child;
    const endStdin = () => withStdin && this.spec.stdinOnce && stdin.end();
    this.sockets.add(socket);
    socket.send(Buffer.of(STDOUT));
    stdin?.on('drain', () => socket.resume()).on('close', () => socket.resume());
    socket.on('message', (frame) => {
      if (frame[0] === CLOSE && frame[1] === STDIN && socket.protocol.startsWith('v5.')) endStdin();
      if (frame[0] === STDIN && withStdin && stdin.writable && !stdin.write(frame.subarray(1))) socket.pause();
    });
    socket.on('error', () => {}).on('close', () => (this.sockets.delete(socket), endStdin()));
  }

  kill(reason?) {
    this.reason = reason;
    this.child?.kill('SIGKILL');
    return this.done;
  }

  async terminate() {
    this.child?.kill('SIGTERM');
    const timer = setTimeout(() => this.kill(), 1000 * (this.pod.spec.terminationGracePeriodSeconds ?? 30));
    await this.done;
    clearTimeout(timer);
  }
}
