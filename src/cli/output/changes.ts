import type { ApplyReply, Change } from '@mcpctl/shared/api';
import type { Format } from '../command';
import { printDone, warn } from './print';

/** One line a change, as in `server/slack created`. */
export function changeLine(
  format: Format,
  { kind, name, action }: Record<keyof Change, string>,
  dryRun = false,
): string {
  const subject = `${kind.toLowerCase()}/${name}`;
  return format === 'name' ? subject : `${subject} ${action}${dryRun ? ' (dry run)' : ''}`;
}

export function printChanges(format: Format, reply: ApplyReply, dryRun = false): Promise<void> {
  for (const warning of reply.warnings) warn(warning);
  const lines = reply.items.map((change) => changeLine(format, change, dryRun));
  return printDone(format, reply, lines);
}
