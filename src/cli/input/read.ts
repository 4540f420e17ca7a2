import { createReadStream } from 'node:fs';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import { decodeText } from '@mcpctl/shared/local/text-file';
import { readBody } from '@mcpctl/shared/outbound/read-body';
import { formatSize } from '@mcpctl/shared/units';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

export const sourceName = (path: string): string => (path === '-' ? 'stdin' : path);

/** The text of a file, or of stdin for `-`. Stops reading at the limit, so an endless input is refused at once. */
export async function readInput(path: string, maxBytes: number, source = sourceName(path)): Promise<string> {
  if (path === '-' && process.stdin.readableEnded) {
    throw new McpctlError('usage', 'stdin can be read only once', 'Give the other input in a file.');
  }
  const stream = path === '-' ? process.stdin : createReadStream(path);
  const bytes = await readBody(stream, maxBytes).catch((error: unknown) => {
    const reason = REASONS[errnoOf(error) ?? ''] ?? errnoOf(error) ?? messageOf(error);
    throw new McpctlError('invalid', `cannot read ${source}: ${reason}`, 'Check the path.');
  });
  if (bytes) return decodeText(bytes, source);
  throw new McpctlError('too_large', `${source} is larger than ${formatSize(maxBytes)}`, 'Give a smaller input.');
}
