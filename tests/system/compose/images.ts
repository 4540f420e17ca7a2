// Stand-ins for the images that compose.yaml would pull, under the same names.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { debianTree } from '../../support/debian';
import { dockerHost, ensureTestImage } from '../../support/docker';
import { ROOT } from '../../support/stack';

const POSTGRES = '/usr/lib/postgresql/15';
const TOOLS = 'cat chmod chown cp date find mkdir mktemp mv rm sh sleep sort stat sync tail';

const run = promisify(execFile);

function shell(script: string, ...args: string[]) {
  const env = { PATH: `${process.env.PATH}:/usr/sbin`, HOME: '/nonexistent', DOCKER_HOST: dockerHost };
  return run('bash', ['--norc', '-eo', 'pipefail', '-c', script, 'images', ...args], { env });
}

/** Makes `image` of `parent` and the files under `folder`, in one step where a build would take several. */
function extend(parent: string, image: string, folder: string | undefined, ...changes: string[]) {
  const script = `parent=$1 image=$2 folder=$3; shift 3
    id=$(docker create "$parent" none)
    [ -z "$folder" ] || tar -c --mode=a+rX -C "$folder" . | docker cp - "$id:/"
    docker commit "$@" "$id" "$image"
    docker rm -v "$id"`;
  return shell(script, parent, image, folder ?? '', ...changes.flatMap((change) => ['--change', change]));
}

/** It has /app, so the build takes that and needs no npm registry. */
async function makeNode(folder: string) {
  mkdirSync(join(folder, 'usr/local/bin'), { recursive: true });
  await run(process.execPath, [join(ROOT, 'deploy/image/stage.mjs'), join(folder, 'app')]);
  await extend(await ensureTestImage(), 'node:24-slim', folder, 'ENTRYPOINT ["env"]');
}

/** Debian's PostgreSQL 15, with the variables, the volume and the entrypoint of each official image. */
async function makePostgres(folder: string) {
  cpSync(join(ROOT, 'tests/system/compose/database'), join(folder, 'entry'), { recursive: true });
  mkdirSync(join(folder, 'etc'));
  writeFileSync(
    join(folder, 'etc/passwd'),
    'root:x:0:0::/root:/bin/sh\npostgres:x:999:999::/var/lib/postgresql:/bin/sh\n',
  );
  for (const path of ['var/lib/postgresql', 'run/postgresql', 'tmp']) {
    mkdirSync(join(folder, path), { recursive: true });
    chmodSync(join(folder, path), 0o1777);
  }
  symlinkSync('/run', join(folder, 'var/run'));
  const script = `tree=$1 folder=$2
    programs=$(printf '/bin/%s ' ${TOOLS})
    libraries=$(chroot "$tree" sh -c "ldd $programs ${POSTGRES}/bin/*" | grep -o '/[^ ]* (0x' | cut -d ' ' -f 1 | sort -u)
    chroot "$tree" tar -chf - $programs $libraries ${POSTGRES} /usr/share/{postgresql,zoneinfo/UTC} | tar -xC "$folder"
    install -d -o 999 -g 999 -m 700 "$folder/var/lib/postgresql/data"
    tar -cC "$folder" . | docker import -c 'ENV PATH=/entry:${POSTGRES}/bin:/bin' -c 'ENTRYPOINT ["docker-entrypoint.sh"]' - "$3"`;
  const programs = 'mcpctl-test/postgres:1';
  await shell(script, debianTree!, folder, programs);
  const official = (major: number, data: string, volume: string) =>
    extend(
      programs,
      `postgres:${major}`,
      undefined,
      `ENV PG_MAJOR=${major} PGDATA=${data}`,
      `VOLUME ${volume}`,
      'CMD ["postgres"]',
    );
  await official(18, '/var/lib/postgresql/18/docker', '/var/lib/postgresql');
  // As every image up to 17 is laid out.
  await official(15, '/var/lib/postgresql/data', '/var/lib/postgresql/data');
}

/** Also leaves the image's /app in `folder`/node/app. */
export async function makeImages(folder: string) {
  await Promise.all([makeNode(join(folder, 'node')), makePostgres(join(folder, 'postgres'))]);
}
