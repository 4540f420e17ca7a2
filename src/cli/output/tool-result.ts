import type { ContentBlock, ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { safeText } from '@mcpctl/shared/terminal';
import type { Format } from '../command';
import { isData, note, printData, write } from './print';

/** What the files of a result are named after, and where they go. */
export interface SaveOptions {
  name?: string;
  saveDir?: string;
}

export const blocksOf = ({ content }: ToolResult): ContentBlock[] =>
  Array.isArray(content) ? (content.map(fieldsOf) as ContentBlock[]) : [];

export function textOf(block: ContentBlock): string | undefined {
  const text = block.type === 'resource_link' ? block.uri : (block.text ?? fieldsOf(block.resource).text);
  return typeof text === 'string' ? text : undefined;
}

/** Into a pipe as it came, and to a terminal without control characters. `-o raw` adds no line break. */
export function printText(format: Format, text: string): Promise<void> {
  return write((process.stdout.isTTY ? safeText(text) : text) + (format === 'raw' || text.endsWith('\n') ? '' : '\n'));
}

async function printMedia(format: Format, block: ContentBlock, { name, saveDir }: SaveOptions): Promise<void> {
  const { mimeType = 'data', data, blob } = { ...block, ...fieldsOf(block.resource) } as ContentBlock;
  const encoded = data ?? blob;
  if (typeof encoded !== 'string') return note(`[a block of type ${block.type}; -o json prints it]`);
  const bytes = Buffer.from(encoded, 'base64');
  if (format === 'raw' && !process.stdout.isTTY && saveDir === undefined) return write(bytes);
  (await import('./media')).saveMedia(bytes, String(mimeType), name, saveDir);
}

export async function saveAllMedia(result: ToolResult, saving: SaveOptions): Promise<void> {
  for (const block of blocksOf(result)) if (textOf(block) === undefined) await printMedia('table', block, saving);
}

/** Text goes to stdout, and media into files. */
export async function printToolResult(format: Format, result: ToolResult, saving: SaveOptions = {}): Promise<void> {
  if (isData(format)) {
    if (saving.saveDir !== undefined) await saveAllMedia(result, saving);
    return printData(format, result);
  }
  const blocks = blocksOf(result);
  for (const block of blocks) {
    const text = textOf(block);
    await (text === undefined ? printMedia(format, block, saving) : printText(format, text));
  }
  if (blocks.length === 0 && result.structuredContent !== undefined) await printData('json', result.structuredContent);
}
