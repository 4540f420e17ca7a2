import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { poll } from '@mcpctl/shared/async';
import { acquireLock } from '@mcpctl/shared/local/lock';
import Docker from 'dockerode';
import { buildSync } from 'esbuild';
import { describe, test } from 'vitest';

/** The throwaway engine of `.ci/with-docker`. Tests use no other. */
export const dockerHost = process.env.MCPCTL_TEST_DOCKER_HOST;

export const podmanHost = process.env.MCPCTL_TEST_PODMAN_HOST;

/** Holds node, npm, sh, a few tools and server-everything. Its entrypoint is server-everything, on stdio unless `args` say otherwise. */
export const TEST_IMAGE = 'mcpctl-test/everything:1';

const packageFolder = dirname(
  createRequire(import.meta.url).resolve('@modelcontextprotocol/server-everything/package.json'),
);

export const EVERYTHING_SCRIPT = join(packageFolder, 'dist/index.js');

const TOOLS = 'cat chmod cp env grep install ln mkdir mktemp mv rm sleep stat sync'.split(' ');
const PASSWD = 'root:x:0:0::/root:/bin/sh\nnode:x:1000:1000::/home/node:/bin/sh\n';

const NO_ENGINE = 'needs what .ci/with-docker gives it: Docker, and for some tests Podman or debootstrap';

/** A suite that needs the engine. Without one it is skipped, or fails where MCPCTL_TEST_REQUIRE_DOCKER=1. */
export function describeWithDocker(name: string, suite: () => void, isAvailable: unknown = dockerHost): void {
  if (isAvailable) return void describe(name, suite);
  test(name, ({ skip }) => {
    if (process.env.MCPCTL_TEST_REQUIRE_DOCKER === '1') throw new Error(`"${name}" ${NO_ENGINE}`);
    // The default reporter shows neither the note of a skipped test nor its console output.
    process.stderr.write(`Skipped "${name}", which ${NO_ENGINE}\n`);
    skip(NO_ENGINE);
  });
}

/** The same suite on each engine. */
export function describeOnEngines(name: string, suite: (host: string, engine: 'Docker' | 'Podman') => void): void {
  describeWithDocker(`${name} on Docker`, () => suite(dockerHost!, 'Docker'));
  describeWithDocker(`${name} on Podman`, () => suite(podmanHost!, 'Podman'), podmanHost ?? false);
}

export function testEngine(host = dockerHost): Docker {
  if (!host?.startsWith('unix:///')) throw new Error(`this test ${NO_ENGINE}`);
  return new Docker({ socketPath: host.slice('unix://'.length), host: undefined, protocol: 'http' });
}

/** The containers with this label, such as `mcpctl.server=everything`, running or not. */
export function containersLabelled(label: string, host?: string): Promise<Docker.ContainerInfo[]> {
  return testEngine(host).listContainers({ all: true, filters: { label: [label] } });
}

export function networksLabelled(label: string, host?: string): Promise<Docker.NetworkInspectInfo[]> {
  return testEngine(host).listNetworks({ filters: { label: [label] } });
}

/** As a bundle it starts in half the time, and the image needs none of its packages. Returns its path in the image. */
function addEverything(root: string): string {
  buildSync({
    entryPoints: [EVERYTHING_SCRIPT],
    outdir: join(root, 'everything/lib'),
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  });
  cpSync(join(packageFolder, 'dist/docs'), join(root, 'everything/docs'), { recursive: true });
  return '/everything/lib/index.mjs';
}

function importImage(root: string, host: string): void {
  const run = (program: string, ...args: string[]): string => execFileSync(program, args, { encoding: 'utf8' });
  const programs = [process.execPath, '/bin/sh', ...TOOLS.map((name) => `/usr/bin/${name}`)];
  const libraries = new Set(programs.flatMap((program) => run('ldd', program).match(/\/\S+(?= \(0x)/g) ?? []));
  const npx = realpathSync(run('sh', '-c', 'command -v npx').trim());
  // Debian's own build of Node and npm keeps parts of them here.
  const shared = ['/usr/share/nodejs'].filter((folder) => existsSync(folder));
  const tools = [dirname(dirname(npx)), ...shared].map((folder) => `.${folder}`);

  run('cp', '--parents', '--dereference', ...programs, ...libraries, root);
  mkdirSync(join(root, 'tools'));
  symlinkSync(process.execPath, join(root, 'tools', basename(process.execPath)));
  symlinkSync(npx, join(root, 'tools/npx'));
  symlinkSync(join(dirname(npx), 'npm-cli.js'), join(root, 'tools/npm'));
  for (const folder of ['etc', 'root', 'home/node']) mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, 'etc/passwd'), PASSWD);
  // As in Debian's images, one is left from the build.
  writeFileSync(join(root, 'etc/resolv.conf'), 'nameserver 127.0.0.99\n');
  writeFileSync(join(root, 'home/node/installed'), 'from the image');
  const entrypoint = `ENTRYPOINT ["node", ${JSON.stringify(addEverything(root))}]`;
  const script = `host=$1 entrypoint=$2 image=$3; shift 3
    tar -c --mode=a+rX "$@" | docker --host "$host" import -c "ENV PATH=/usr/local/bin:/tools:/usr/bin:/bin" -c "$entrypoint" - "$image"`;
  const contents = ['-C', root, '.', '-C', '/', ...tools];
  run('bash', '-o', 'pipefail', '-c', script, 'import', host, entrypoint, TEST_IMAGE, ...contents);
}

/** Runs `make` unless the engine has the image. Test files run side by side, and only the first of them makes it. */
export async function ensureImage(
  image: string,
  make: (folder: string) => unknown,
  host = dockerHost!,
): Promise<string> {
  const exists = () =>
    testEngine(host)
      .getImage(image)
      .inspect()
      .then(
        () => true,
        () => false,
      );
  const lock = `${host.slice('unix://'.length)}-${image.replace(/\W/g, '-')}.lock`;
  await poll(async () => (await exists()) || acquireLock(lock), { intervalMs: 200 });
  if (await exists()) return image;
  const folder = mkdtempSync(join(tmpdir(), 'mcpctl-image-'));
  try {
    await make(folder);
  } finally {
    rmSync(folder, { recursive: true });
    rmSync(lock);
  }
  return image;
}

/** Makes TEST_IMAGE from this machine's files. No registry is needed. */
export const ensureTestImageOn = (host: string): Promise<string> =>
  ensureImage(TEST_IMAGE, (folder) => importImage(folder, host), host);

export const ensureTestImage = (): Promise<string> => ensureTestImageOn(dockerHost!);

/** JavaScript for a container: ways to try a connection, each of which gives what came back or the error's code. */
export const ATTEMPTS = `
  const get = (url) => fetch(url).then((reply) => reply.text(), (error) => error.cause.code);
  const read = (host, port, request = '') => new Promise((resolve) => {
    let seen = '';
    const socket = process.getBuiltinModule('net').connect({ host, port, timeout: 1000 }, () => {
      socket.setTimeout(0);
      socket.write(request);
    });
    socket.on('data', (chunk) => (seen += chunk)).on('error', (error) => (seen = error.code));
    socket.on('timeout', () => ((seen = 'no answer'), socket.destroy())).on('close', () => resolve(seen));
  });
  const tunnel = (target) =>
    read('127.0.0.1', new URL(process.env.https_proxy).port, 'CONNECT ' + target + ' HTTP/1.1\\r\\n\\r\\n');
  const report = async (attempts, print = console.log) => {
    for (const name in attempts) attempts[name] = await attempts[name];
    print(JSON.stringify(attempts));
  };`;
