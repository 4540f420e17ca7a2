import type { ApplyReply, Change } from '@mcpctl/shared/api';
import type { Format } from '../command';
import { printDone, warn } from './print';

/** Such as `server/slack`. */
export const kindAndName = ({ kind, name }: Pick<Change, 'kind' | 'name'>): string => `${kind.toLowerCase()}/${name}`;

/** One line a change, as in `server/slack created`. */
export function changeLine(format: Format, change: Record<keyof Change, string>, dryRun = false): string {
  return kindAndName(change) + (format === 'name' ? '' : ` ${change.action}${dryRun ? ' (dry run)' : ''}`);
}

export function printChanges(format: Format, reply: ApplyReply, dryRun = false): Promise<void> {
  for (const warning of reply.warnings) warn(warning);
  const lines = reply.items.map((change) => changeLine(format, change, dryRun));
  return printDone(format, reply, lines);
}
