// The imports among the files of src/, those of types and the dynamic ones included.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** Both paths are relative to src/. `to` may lack its extension. */
export interface Import {
  from: string;
  line: number;
  to: string;
}

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;
const COMMENT_LINE = /^[ \t]*(\/\/|\/?\*).*$/gm;
const ENDINGS = ['', '.ts', '.tsx', '/index.ts', '/index.tsx'];

function filesIn(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.name === 'node_modules' || path === 'db/generated') return [];
    return entry.isDirectory() ? filesIn(root, path) : [path];
  });
}

/** Undefined for a package. */
function pathOf(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(importer), specifier);
  return /^@mcpctl\/(.+)/.exec(specifier)?.[1];
}

export function readImports(root: string): Import[] {
  const files = new Set(filesIn(root));
  const sources = [...files].filter((file) => /\.([cm]?[jt]s|tsx)$/.test(file));
  return sources.flatMap((from) => {
    const text = readFileSync(join(root, from), 'utf8').replace(COMMENT_LINE, '');
    return [...text.matchAll(SPECIFIER)].flatMap((match) => {
      const path = pathOf(match[1]!, from);
      if (path === undefined || path.startsWith('../')) return [];
      const stem = path.replace(/\.js$/, '').replace(/\/$/, '');
      const to = ENDINGS.map((ending) => stem + ending).find((candidate) => files.has(candidate)) ?? path;
      return { from, line: text.slice(0, match.index).split('\n').length, to };
    });
  });
}

export const describeImport = ({ from, line, to }: Import): string => `src/${from}:${line} imports src/${to}`;
