// Stand-ins for the images that compose.yaml would pull, made from this machine's files.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { installedFolder } from '@mcpctl/db/embedded/binaries';
import { dockerHost, ensureTestImage } from '../../support/docker';
import { ROOT } from '../../support/stack';

export const IMAGES = {
  BASE_IMAGE: 'mcpctl-test/base:1',
  BUILD_IMAGE: 'mcpctl-test/built:1',
  POSTGRES_IMAGE: 'mcpctl-test/postgres:18',
};

const TOOLS = 'cat chmod grep install ln mkdir mv rm stat sync'.split(' ').map((name) => `/usr/bin/${name}`);
const run = promisify(execFile);

/** Makes `image` of `parent` and the files under `folder`, in one step where a build would take several. */
async function extend(parent: string, folder: string, image: string, changes: string[] = []) {
  const script = `folder=$1 parent=$2 image=$3; shift 3
    id=$(docker create "$parent" none)
    tar -c --mode=a+rX -C "$folder" . | docker cp - "$id:/"
    docker commit "$@" "$id" "$image"
    docker rm "$id"`;
  const args = [folder, parent, image, ...changes.flatMap((change) => ['--change', change])];
  await run('bash', ['--norc', '-eo', 'pipefail', '-c', script, 'extend', ...args], {
    env: { PATH: process.env.PATH, HOME: folder, DOCKER_HOST: dockerHost },
  });
}

async function copyLibraries(programs: string[], folder: string) {
  const libraries = (await run('ldd', programs)).stdout.match(/\/\S+(?= \(0x)/g)!;
  const ofSystem = new Set(libraries.filter((path) => /^\/(usr\/)?lib/.test(path)));
  await run('cp', ['--parents', '--dereference', ...ofSystem, folder]);
}

async function makeBase(folder: string) {
  mkdirSync(join(folder, 'usr/local/bin'), { recursive: true });
  await run('cp', ['--parents', '--dereference', ...TOOLS, folder]);
  await copyLibraries(TOOLS, folder);
  await extend(await ensureTestImage(), folder, IMAGES.BASE_IMAGE, ['ENV PATH=/usr/local/bin:/tools:/usr/bin:/bin']);
}

async function layOutPostgres(folder: string) {
  const native = installedFolder();
  const home = join(folder, 'postgres');
  mkdirSync(join(folder, 'etc'), { recursive: true });
  await run('cp', ['-a', native, home]);
  await copyLibraries([join(native, 'bin/postgres'), join(native, 'bin/initdb')], folder);
  for (const { source, target } of JSON.parse(readFileSync(join(native, 'pg-symlinks.json'), 'utf8'))) {
    await run('ln', ['-sf', basename(source), join(home, relative('native', target))]);
  }
  cpSync(join(ROOT, 'tests/system/compose/database'), join(home, 'bin'), { recursive: true });
  writeFileSync(join(folder, 'etc/passwd'), 'postgres:x:999:999::/var/lib/postgresql:/bin/sh\n');
  for (const path of ['var/lib/postgresql', 'run/postgresql']) {
    mkdirSync(join(folder, path), { recursive: true });
    chmodSync(join(folder, path), 0o1777);
  }
  symlinkSync('/run', join(folder, 'var/run'));
}

/** Also leaves the image's /app in `folder`/built/app. */
export async function makeImages(folder: string) {
  const [built, postgres] = [join(folder, 'built'), join(folder, 'postgres')];
  await Promise.all([
    makeBase(join(folder, 'base')),
    layOutPostgres(postgres),
    run(process.execPath, [join(ROOT, 'deploy/image/stage.mjs'), join(built, 'app')]),
  ]);
  await Promise.all([
    extend(IMAGES.BASE_IMAGE, built, IMAGES.BUILD_IMAGE),
    extend(IMAGES.BASE_IMAGE, postgres, IMAGES.POSTGRES_IMAGE, [
      'ENV PATH=/postgres/bin:/usr/bin:/bin PGDATA=/var/lib/postgresql/18/docker',
      'VOLUME /var/lib/postgresql',
      'ENTRYPOINT ["docker-entrypoint.sh"]',
      'CMD ["postgres"]',
    ]),
  ]);
}
