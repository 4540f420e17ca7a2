import type { IncomingMessage } from 'node:http';
import { exchange, type Endpoint, type Request } from '@mcpctl/shared/api-client/http';
import { LineSplitter } from '@mcpctl/shared/rpc/lines';
import { formatSize } from '@mcpctl/shared/units';
import { warn } from '../output/print';

const MAX_LINE_BYTES = 8 * 1024 * 1024;

/** The lines of a streamed response, in the batches in which they arrive. */
export async function* linesOf(response: IncomingMessage, maxBytes = MAX_LINE_BYTES): AsyncGenerator<string[]> {
  const lines: string[] = [];
  const splitter = new LineSplitter(maxBytes, {
    line: (line) => lines.push(line),
    oversize: () => warn(`a line of over ${formatSize(maxBytes)} was left out`),
  });
  for await (const chunk of response as AsyncIterable<Buffer>) {
    splitter.push(chunk);
    yield lines.splice(0);
  }
  splitter.flush();
  yield lines;
}

/** Gives `take` each batch of lines of a reply that may never end. */
export function followLines(api: Endpoint, request: Request, take: (lines: string[]) => Promise<void>): Promise<void> {
  return exchange(api, { ...request, timeoutMs: Infinity }, async (response) => {
    for await (const lines of linesOf(response)) await take(lines);
  });
}
