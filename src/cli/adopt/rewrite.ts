// Switches the entries of one file to mcplocal, and records how to switch them back.
import { isDeepStrictEqual } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { ClientName } from '../editors/clients';
import { parseDocument, parseForImport, readSettings, setInDocument } from '../editors/documents';
import { withLaunch } from '../editors/launch-fields';
import { ALLOW_LISTS } from '../import/entry';
import { editFile } from '../local/edit-file';
import { valueAt } from '../local/field-path';
import type { LaunchCommand } from '../local/installation';
import { READ_RESULT } from './check';
import { addRevision, digestOf, type ChangedEntry } from './journal';
import type { Candidate } from './survey';

export interface Switch extends Candidate {
  server: string;
  launch: LaunchCommand;
}

export const fileOf = ({ entry, override }: Candidate): string => override?.file ?? entry.file;

/** A list of the only tools to offer must name `read_result`, or the model could not read what was cut. */
function allowingReadResult(entry: Fields): Fields {
  const lists = ALLOW_LISTS.flatMap((key) => {
    const list = entry[key];
    const hidesIt = Array.isArray(list) && list.length > 0 && !list.includes('*') && !list.includes(READ_RESULT);
    return hidesIt ? [[key, [...list, READ_RESULT]]] : [];
  });
  return { ...entry, ...Object.fromEntries(lists) };
}

async function withSwitches(original: string, file: string, client: ClientName, switches: Switch[]): Promise<string> {
  const asImported = await parseForImport(original, file);
  const document = await parseDocument(original, file);
  let text = original;
  for (const { entry, override, launch } of switches) {
    // The checks take a while, and the client or the user may have saved the file since it was read.
    if (!override && !isDeepStrictEqual(valueAt(asImported, entry.path), entry.value)) {
      throw new McpctlError(
        'conflict',
        `"${entry.name}" was changed while the servers were checked`,
        'Run "mcpctl adopt" again.',
      );
    }
    const former = valueAt(override ? await readSettings(entry.file) : document, entry.path);
    const rewritten = allowingReadResult(withLaunch(client, fieldsOf(former), launch));
    text = await setInDocument(text, file, override?.path ?? entry.path, rewritten);
  }
  return text;
}

function changeOf({ entry, override, server }: Switch): ChangedEntry {
  const isPerProject = override !== undefined || entry.path[0] === 'projects';
  return {
    name: entry.name,
    folder: isPerProject ? entry.folder : undefined,
    server,
    overrides: override && entry.file,
  };
}

/** The switches are all for one file. The journal is written first, so a crash between the two loses nothing. */
export async function rewriteFile(home: Home, switches: Switch[]): Promise<void> {
  const file = fileOf(switches[0]!);
  const client = switches[0]!.entry.client as ClientName;
  await editFile(file, (text) => withSwitches(text, file, client, switches), {
    modeIfNew: 0o600,
    beforeWrite(former, next) {
      const revision = {
        before: former?.toString('base64'),
        afterDigest: digestOf(next),
        entries: switches.map(changeOf),
      };
      addRevision(home, file, client, revision);
    },
  });
}
