import type { Document } from './document';

const EXTENSIONS: Record<string, string> = { YAML: 'yaml', XML: 'xml', HTML: 'html', diff: 'diff', log: 'log' };

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The extension under which other programs can read a text. JSON that `jq` would refuse is plain text. */
export function extensionOf(text: string, read: () => Document): string {
  if (isJson(text)) return 'json';
  if (/^\s*[{[]/.test(text) && text.trim().split('\n').every(isJson)) return 'jsonl';
  const { format, items } = read();
  const header = items.find(({ group }) => group.header)?.group.header ?? '';
  if (format === 'table') return header.includes('\t') ? 'tsv' : header.includes('|') ? 'md' : 'csv';
  return EXTENSIONS[format] ?? (format === 'text' && /^#{1,6} /m.test(text) ? 'md' : 'txt');
}
