// Codex and opencode lay a project's entry over the user's of that name, field by field. Rewriting either can break the sum.
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { LAUNCH_FIELDS, launchesRelay, standardFields } from '../editors/launch-fields';
import type { ClientEntry } from '../import/sources';

const saysHowToReach = ({ value }: ClientEntry): boolean =>
  !launchesRelay(value) && Object.keys(fieldsOf(value)).some((key) => LAUNCH_FIELDS.has(key));

/** Whether the project's entry launches the same with the user's below it as without. */
function standsAlone(ofProject: ClientEntry, ofUser: ClientEntry): boolean {
  const [upper, lower] = [standardFields(ofProject.value), standardFields(ofUser.value)];
  const hasOwnWords = Array.isArray(upper.command) || (upper.command !== undefined && upper.args !== undefined);
  const hasOwnVariables = Object.keys(fieldsOf(lower.env)).every((name) => name in fieldsOf(upper.env));
  return hasOwnWords && hasOwnVariables && lower.command !== undefined;
}

/** The namesake with which the client merges this entry, where one of the two needs the other's fields. */
export function mergedWith(entry: ClientEntry, all: ClientEntry[]): ClientEntry | undefined {
  if (!['codex', 'opencode'].includes(entry.client) || !saysHowToReach(entry)) return undefined;
  return all.find((other) => {
    const isNamesake = other.client === entry.client && other.name === entry.name && saysHowToReach(other);
    if (!isNamesake || Boolean(other.folder) === Boolean(entry.folder)) return false;
    return !(entry.folder ? standsAlone(entry, other) : standsAlone(other, entry));
  });
}
