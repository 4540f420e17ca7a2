import type { IncomingMessage } from 'node:http';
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
