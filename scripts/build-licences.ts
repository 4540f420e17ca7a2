// The licences of all packages that have code in dist/, found through esbuild's metafiles.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';

const folders = new Set<string>();

/** Every build that writes to dist/ has this plugin. */
export const noteLicences: Plugin = {
  name: 'note-licences',
  setup(builder) {
    builder.initialOptions.metafile = true;
    builder.onEnd(({ metafile }) => {
      for (const { inputs } of Object.values(metafile?.outputs ?? {})) {
        for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
          const folder = /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
          if (folder && bytesInOutput) folders.add(folder);
        }
      }
    });
  },
};

/** Its licence and notice files, else what its README says under that heading. */
function textOf(folder: string): string | undefined {
  const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  const read = (pattern: RegExp): string =>
    files
      .filter((name) => pattern.test(name))
      .map((name) => readFileSync(join(folder, name), 'utf8').trim())
      .join('\n\n');
  return read(/^(licen[cs]e|copying|notice)/i) || /^#* *licen[cs]e\s*$([^]*)/im.exec(read(/^readme/i))?.[1]?.trim();
}

function entryOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const text = textOf(folder);
  if (!text && !license) throw new Error(`${name} is bundled, but states no licence`);
  const by = author ? ` Its author is ${author.name ?? author}.` : '';
  return `${name} ${version} (${license ?? 'see below'})\n\n${text || `The package names its licence, and holds no text of it.${by}`}\n`;
}

export function writeLicences(outdir: string): void {
  const entries = [...new Set([...folders].map(entryOf))].toSorted();
  const head = 'The files in this folder hold code of these packages, under these licences.\n';
  writeFileSync(`${outdir}/THIRD-PARTY-LICENSES.txt`, [head, ...entries].join(`\n${'='.repeat(80)}\n`));
}
