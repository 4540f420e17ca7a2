import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import Slugger from 'github-slugger';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/stack';

const pagesIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return ['node_modules', 'dist', '.git'].includes(entry.name) ? [] : pagesIn(path);
    return path.endsWith('.md') ? path : [];
  });

const plainText = (token): string => token.tokens?.map(plainText).join('') ?? token.text;

function outline(text: string) {
  const [slugger, anchors, links] = [new Slugger(), [] as string[], [] as string[]];
  marked.walkTokens(marked.lexer(text), (token) => {
    if (token.type === 'heading') anchors.push(slugger.slug(plainText(token)));
    if ((token.type === 'link' || token.type === 'image') && !/^\w+:/.test(token.href)) links.push(token.href);
  });
  return { anchors, links };
}

const pages = new Map(pagesIn(ROOT).map((path) => [path, outline(readFileSync(path, 'utf8'))]));

function resolves(page: string, link: string) {
  const [file, anchor] = link.split('#').map(decodeURIComponent);
  const target = file ? join(dirname(page), file) : page;
  return existsSync(target) && (anchor === undefined || Boolean(pages.get(target)?.anchors.includes(anchor)));
}

test('a missing file and a missing heading are found, in tables too', () => {
  const { links } = outline('| a |\n| - |\n| [a](LICENSE) [b](gone.md) [c](#gone) [d](README.md#mcpctl) `[e](code)` |');
  expect(links.filter((link) => !resolves(join(ROOT, 'README.md'), link))).toEqual(['gone.md', '#gone']);
});

test('every relative link and anchor resolves', () => {
  const broken = [...pages].flatMap(([page, { links }]) =>
    links.filter((link) => !resolves(page, link)).map((link) => `${relative(ROOT, page)}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README leads to every page of the manual', () => {
  const manual = pagesIn(join(ROOT, 'docs')).map((page) => relative(ROOT, page));
  const { links } = pages.get(join(ROOT, 'README.md'))!;
  expect(manual.filter((page) => !links.includes(page))).toEqual([]);
});
