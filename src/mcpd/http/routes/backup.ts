import { z } from 'zod';
import { CONFLICT_MODES, type BackupReply, type RestoreReply } from '@mcpctl/shared/backup';
import { McpctlError } from '@mcpctl/shared/errors';
import { findKind, KINDS } from '@mcpctl/shared/resources/kinds';
import type { Kind } from '@mcpctl/shared/resources/types';
import { didYouMean } from '@mcpctl/shared/suggest';
import { formatSize } from '@mcpctl/shared/units';
import { REMOVE_PASSPHRASE_HINT } from '../../apply/keep-asking';
import { hasApprovalPassphrase } from '../../auth/approval-passphrase';
import { anyPassword, newPassword } from '../../auth/passwords';
import { packBundle, unpackBundle } from '../../backup/bundle';
import { chosenFrom, collect, warningsAbout } from '../../backup/collect';
import { restore } from '../../backup/restore';
import { readRecords } from '../../resources/records';
import { parseInput } from '../../resources/validation';
import { flag } from '../../input-fields';
import type { RouteContext, RouteTable } from '../route';

const SNAPSHOT = { isolationLevel: 'RepeatableRead', timeout: 60_000 } as const;
/** What a request to restore needs beside the backup. */
const ENVELOPE_BYTES = 16 * 1024;

const resources = z.array(z.string().max(100)).min(1).max(100).optional();
const backupBody = z.strictObject({ resources, password: newPassword.optional() });
const restoreQuery = z.strictObject({ dryRun: flag });
const restoreBody = z.strictObject({
  bundle: z.unknown(),
  resources,
  password: anyPassword.optional(),
  withoutCredentials: z.boolean().optional(),
  conflict: z.enum(CONFLICT_MODES).default('fail'),
});

function kindsNamed(words: string[]): Kind[] {
  const unknown = words.find((word) => !findKind(word));
  if (unknown === undefined) return KINDS.filter((kind) => words.some((word) => findKind(word) === kind));
  const plurals = KINDS.map(({ plural }) => plural);
  const message = `there is no kind "${unknown}"${didYouMean(unknown, plurals)}`;
  throw new McpctlError('usage', message, `The kinds are: ${plurals.join(', ')}.`);
}

async function makeBackup({ services, request, actor }: RouteContext): Promise<BackupReply> {
  const { database, masterKey, masker, audit, settings } = services;
  const { resources, password } = parseInput(backupBody, request.body);
  const kinds = resources ? kindsNamed(resources) : KINDS;
  const { contents, warnings } = await database.prisma.$transaction(async (snapshot) => {
    const records = await readRecords(snapshot, masterKey);
    const chosen = chosenFrom(records, kinds);
    return { contents: await collect(snapshot, chosen), warnings: warningsAbout(chosen, records, masker) };
  }, SNAPSHOT);
  const bundle = await packBundle(contents, password);
  if (Buffer.byteLength(JSON.stringify(bundle, null, 2)) + ENVELOPE_BYTES > settings.maxMessageBytes) {
    const message = `the backup would be over ${formatSize(settings.maxMessageBytes)}, and so could not be restored`;
    throw new McpctlError('too_large', message, 'Make several with --resources, or raise MCPCTL_MAX_MESSAGE_SIZE.');
  }
  const details = { kinds: kinds.map(({ plural }) => plural), encrypted: password !== undefined };
  const recordEnding = await audit.begin({ ...actor, action: 'backup', target: 'backup', arguments: details });
  recordEnding({ outcome: 'ok' });
  return { bundle, warnings };
}

async function restoreBackup({ services, request, principal, actor, startedAt }: RouteContext): Promise<RestoreReply> {
  const { dryRun } = parseInput(restoreQuery, request.query);
  const { bundle, resources, conflict, ...unpacking } = parseInput(restoreBody, request.body);
  const kinds = resources && kindsNamed(resources);
  if (conflict === 'overwrite' && !dryRun && (await hasApprovalPassphrase(services.database))) {
    const message = 'a restore cannot overwrite policies while an approval passphrase is set';
    throw new McpctlError('forbidden', message, REMOVE_PASSPHRASE_HINT);
  }
  const contents = await unpackBundle(bundle, unpacking);
  return restore(services, { contents, kinds, conflict, dryRun, principal, actor, startedAt });
}

const common = { access: 'admin', target: 'backup' } as const;

export const backupRoutes: RouteTable = {
  'POST backup': { ...common, action: 'backup', summary: 'Make a backup', body: backupBody, handle: makeBackup },
  'POST restore': {
    ...common,
    action: 'restore',
    summary: 'Restore a backup',
    query: restoreQuery,
    body: restoreBody,
    // Pins are tool definitions, so a backup may be as large as a message.
    carriesMcp: true,
    handle: restoreBackup,
  },
};
