// The manual must agree with the code: its command reference, and the commands, manifests and paths in its pages.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { split } from 'shlex';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { findKind } from '@mcpctl/shared/resources/kinds';
import { schemaOf } from '@mcpctl/shared/resources/manifest-schema';
import { REFERENCE_PATH, referencePage } from '../../../scripts/reference/page';
import { GLOBAL_OPTIONS } from '../../../src/cli/command';
import { COMMANDS } from '../../../src/cli/commands/index';
import { ROOT } from '../../support/stack';

const manual = readdirSync(join(ROOT, 'docs')).filter((file) => file.endsWith('.md') && file !== 'commands.md');

/** Each block and span of code in the hand-written pages. A span has no language. */
const examples: { page: string; language?: string; text: string }[] = [];
for (const page of ['README.md', 'CONTRIBUTING.md', ...manual.map((file) => `docs/${file}`)]) {
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, page), 'utf8')), (token) => {
    if (token.type === 'code') examples.push({ page, language: token.lang, text: token.text });
    if (token.type === 'codespan') examples.push({ page, text: token.text });
  });
}

/** The commands and flags in a command line that mcpctl does not have. */
async function unknownWords(line: string): Promise<string[]> {
  const [name, ...words] = split(line);
  // A tool's call, a placeholder, or a flag such as --version.
  if (!/^[a-z][a-z-]*$/.test(name!)) return [];
  if (!COMMANDS[name!]) return [name!];
  let spec = (await COMMANDS[name!]!()).command;
  while (spec.subcommands && /^[a-z][a-z-]*$/.test(words[0] ?? '')) {
    const word = words.shift()!;
    if (!spec.subcommands[word]) return [word];
    spec = spec.subcommands[word];
  }
  const known = [...GLOBAL_OPTIONS, ...(spec.options ?? [])].flatMap(({ flags }) => flags.split(/[ ,]+/));
  const ownWords = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  return ownWords.filter((word) => /^--?[a-z]/.test(word) && !known.includes(word));
}

test('the command reference is that of the commands', async () => {
  const stale = 'docs/commands.md is stale. Run: npm run docs:commands';
  expect(readFileSync(REFERENCE_PATH, 'utf8'), stale).toBe(await referencePage());
});

test('an unknown command, subcommand and flag are found', async () => {
  const lines = ['fetch servers', 'client drop codex', 'adopt --yes --redo', 'create server a -- npx -y b'];
  expect(await Promise.all(lines.map(unknownWords))).toEqual([['fetch'], ['drop'], ['--redo'], []]);
});

test('every command and flag exists', async () => {
  const lines = examples
    .filter(({ language }) => [undefined, 'sh', 'console'].includes(language))
    .flatMap(({ page, text }) =>
      [...text.matchAll(/(?:^|\$ |&& |\| )mcpctl (?!help )([^#|&\n]+)/gm)].map(([, line]) => ({ page, line: line! })),
    );
  const unknown: string[] = [];
  for (const { page, line } of lines)
    for (const word of await unknownWords(line)) unknown.push(`${page}: "${word}" in: mcpctl ${line}`);
  expect(lines.length).toBeGreaterThan(100);
  expect(unknown).toEqual([]);
});

test('every manifest is valid', async () => {
  const manifests = examples
    .filter(({ language }) => language === 'yaml')
    .flatMap(({ page, text }) => parseAllDocuments(text).map((document) => ({ page, manifest: document.toJS() })))
    .filter(({ manifest }) => manifest.kind);
  const faults: string[] = [];
  for (const { page, manifest } of manifests) {
    const { error } = (await schemaOf(findKind(manifest.kind)!)).safeParse({ spec: {}, ...manifest });
    if (error) faults.push(`${page}: ${manifest.metadata.name}: ${error.message}`);
  }
  expect(manifests.length).toBeGreaterThan(20);
  expect(faults).toEqual([]);
});

test('every source path exists', () => {
  const paths = examples.filter(({ text }) => /^(src|tests|scripts|bench|deploy|examples|\.ci)\/[\w./-]*$/.test(text));
  expect(paths.length).toBeGreaterThan(50);
  expect(paths.filter(({ text }) => !existsSync(join(ROOT, text)))).toEqual([]);
});
