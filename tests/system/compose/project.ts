import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dockerHost, testEngine } from '../../support/docker';
import { ROOT } from '../../support/stack';

export const SOCKET = dockerHost?.slice('unix://'.length) ?? '';

/** The first block of this language after a heading of docs/compose.md. */
export function documented(heading: string, language = 'sh'): string {
  const page = readFileSync(join(ROOT, 'docs/compose.md'), 'utf8');
  const section = page.split(`# ${heading}\n`)[1]!;
  return section.split(`\`\`\`${language}\n`)[1]!.split('```')[0]!;
}

/**
 * deploy/compose.yaml on the throwaway engine, whose socket is all that is set here.
 * `settings` stand for the user's .env, and may change between commands. */
export function composeProject(folder: string, settings: Record<string, string>) {
  const own = { PATH: process.env.PATH, HOME: folder, DOCKER_HOST: dockerHost, DOCKER_SOCKET: SOCKET };
  const hasPlugin = spawnSync('docker', ['compose', 'version'], { env: own }).status === 0;
  const compose = hasPlugin ? ['docker', 'compose'] : ['docker-compose'];

  const run = ([program, ...args]: string[]) =>
    new Promise<{ ok: boolean; output: string }>((resolve) => {
      const options = { cwd: join(ROOT, 'deploy'), env: { ...settings, ...own } };
      execFile(program!, args, options, (error, stdout, stderr) =>
        resolve({ ok: !error, output: stdout + stderr || (error?.message ?? '') }),
      ).stdin?.end();
    });
  const must = async (command: string[]) => {
    const { ok, output } = await run(command);
    if (!ok) throw new Error(`${command.join(' ')} failed: ${output}`);
    return output;
  };
  const inspect = async (service: string) => {
    const label = [
      'com.docker.compose.project=mcpctl',
      `com.docker.compose.service=${service}`,
      'com.docker.compose.oneoff=False',
    ];
    const [found] = await testEngine().listContainers({ all: true, filters: { label } });
    return testEngine().getContainer(found!.Id).inspect();
  };
  return {
    compose: (...args: string[]) => must([...compose, ...args]),
    /** Runs lines of the manual in a shell, in the folder deploy. */
    shell: (lines: string, cwd?: string) =>
      must(['sh', '-ec', `cd "$0"; ${lines.replaceAll('docker compose', compose.join(' '))}`, cwd ?? '.']),
    docker: (...args: string[]) => run(['docker', ...args]),
    inspect,
    exec: async (service: string, user: string, ...command: string[]) =>
      run(['docker', 'exec', '--user', user, (await inspect(service)).Id, ...command]),
  };
}
