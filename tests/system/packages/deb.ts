// Builds a .deb with dpkg-deb, from the same nfpm.yaml and staged tree as a release.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'yaml';

const SCRIPTS = { postinstall: 'postinst', preremove: 'prerm', postremove: 'postrm' };

export const run = promisify(execFile);

export async function buildDeb(root: string, fields: Record<string, string>, file: string): Promise<void> {
  const control = { Architecture: 'all', Maintainer: 'Test <test@example.org>', Description: 'for a test', ...fields };
  mkdirSync(join(root, 'DEBIAN'), { recursive: true });
  chmodSync(join(root, 'DEBIAN'), 0o755);
  writeFileSync(
    join(root, 'DEBIAN/control'),
    Object.entries(control)
      .map(([name, value]) => `${name}: ${value}\n`)
      .join(''),
  );
  await run('dpkg-deb', ['--root-owner-group', '-Znone', '--build', root, file]);
}

/** `root` is the staged tree of the checkout `source`. */
export function buildRelease(source: string, root: string, version: string, file: string): Promise<void> {
  const { name, contents, scripts, overrides } = parse(readFileSync(join(source, 'nfpm.yaml'), 'utf8'));
  mkdirSync(join(root, 'DEBIAN'), { recursive: true });
  for (const [hook, path] of Object.entries<string>(scripts)) {
    cpSync(join(source, path), join(root, 'DEBIAN', SCRIPTS[hook]));
    chmodSync(join(root, 'DEBIAN', SCRIPTS[hook]), 0o755);
  }
  const settings = contents.filter(({ type }) => type?.startsWith('config'));
  writeFileSync(join(root, 'DEBIAN/conffiles'), settings.map(({ dst }) => `${dst}\n`).join(''));
  return buildDeb(root, { Package: name, Version: version, Depends: overrides.deb.depends.join(', ') }, file);
}
