import { McpctlError } from '@mcpctl/shared/errors';
import { didYouMean } from '@mcpctl/shared/suggest';

/** The item of that name. Without one it fails with `message`, and the nearest name. */
export function findNamed<Item extends { name: string }>(
  items: Item[],
  name: string,
  message: string,
  hint: string,
): Item {
  const found = items.find((item) => item.name === name);
  if (found) return found;
  const names = items.map((item) => item.name);
  throw new McpctlError('not_found', message + didYouMean(name, names), hint);
}
