import { McpctlError } from '@mcpctl/shared/errors';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { connectionLost, send, type SendOptions } from './request';

/**
 * Reads JSON Lines until the response ends. `onItems` gets what arrived together, and first `[]` once the stream is
 * open. A line that is an error body rejects.
 */
export async function streamLines<Item>(
  url: string,
  onItems: (items: Item[]) => void,
  options: SendOptions = {},
): Promise<void> {
  const response = await send(url, options);
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  onItems([]);
  let rest = '';
  for (;;) {
    const { done, value = '\n' } = await reader.read().catch(connectionLost(options.signal));
    const lines = value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    const items = lines.filter((line) => line.trim()).map(parseJson);
    const failure = McpctlError.fromBody(items.at(-1));
    if (failure) items.pop();
    if (items.length > 0) onItems(items as Item[]);
    if (failure) throw failure;
    if (done) return;
  }
}
