import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { poll } from '@mcpctl/shared/async';

const env = { PATH: `${process.env.PATH}:/usr/sbin` };

/** Where the engine is required, so is nginx, and a test that lacks it fails. */
export const hasNginx = process.env.MCPCTL_TEST_REQUIRE_DOCKER === '1' || !spawnSync('nginx', ['-v'], { env }).error;

function accepts(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Runs nginx with `http` as the body of its http block, and its files under `parent`. Returns the function that stops it. */
export async function startNginx(parent: string, port: number, http: string): Promise<() => Promise<void>> {
  const folder = mkdtempSync(join(parent, 'nginx-'));
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  const config = `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${paths.join(' ')} ${http} }`;
  writeFileSync(join(folder, 'nginx.conf'), config);
  const args = ['-e', join(folder, 'error.log'), '-c', join(folder, 'nginx.conf')];
  const child = spawn('nginx', args, { env, stdio: ['ignore', 'ignore', 'inherit'] });
  const exited = once(child, 'exit');
  await Promise.race([exited, poll(() => accepts(port), { intervalMs: 20, timeoutMs: 20_000 })]);
  if (child.exitCode !== null) throw new Error('nginx did not start');
  return async () => {
    child.kill();
    await exited;
  };
}
