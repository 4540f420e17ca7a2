import { BACKUP_FORMAT, CONFLICT_MODES, type RestoreReply } from '@mcpctl/shared/backup';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_NESTING, maxMessageBytes, nestedTooDeeply } from '@mcpctl/shared/limits';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { isNestedDeeperThan } from '@mcpctl/shared/rpc/json';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { askMcpd } from '../api/requests';
import { DRY_RUN, type CommandSpec } from '../command';
import { parseList } from '../input/flags';
import { BACKUP_PASSWORD_OPTIONS, givenPassword, type BackupPasswordOptions } from '../input/passwords';
import { ask } from '../input/prompt';
import { readInput, sourceName } from '../input/read';
import { changeLine } from '../output/changes';
import { note, printResult, warn } from '../output/print';

interface Options extends BackupPasswordOptions {
  input?: string;
  resources?: string[];
  conflict?: string;
  withoutCredentials?: boolean;
  dryRun?: boolean;
}

async function readBundle(file: string): Promise<Fields> {
  const source = sourceName(file);
  // As UTF-16 it is twice the size.
  const text = await readInput(file, 2 * maxMessageBytes());
  if (!text.includes(BACKUP_FORMAT)) {
    const hint = 'Give a file of "mcpctl backup". For manifests, use "mcpctl apply".';
    throw new McpctlError('invalid', `${source} is ${text.trim() ? 'not a backup of mcpctl' : 'empty'}`, hint);
  }
  const bundle = await parseJsonObject(text, source).catch((error: unknown) => {
    const message = `the backup is damaged or cut short: ${McpctlError.from(error).message}`;
    throw new McpctlError('invalid', message, 'Nothing was changed. Use another copy.');
  });
  if (isNestedDeeperThan(bundle, MAX_NESTING)) throw nestedTooDeeply(source);
  return bundle;
}

export const command: CommandSpec<Options> = {
  summary: 'Restore a backup, all of it or nothing',
  details: 'It deletes nothing, and never replaces your own password or tokens. What is identical is no conflict.',
  examples: [
    'mcpctl restore --input mcpctl.backup.json',
    'mcpctl restore --input nightly.json --password-env BACKUP_PASSWORD --conflict overwrite --dry-run',
  ],
  options: [
    { flags: '--input <file>', help: 'the backup, or - for stdin' },
    { flags: '--resources <kinds>', help: 'only these kinds, with commas between them', repeatable: true },
    { flags: '--conflict <mode>', help: 'for what is here and differs (default fail)', choices: CONFLICT_MODES },
    ...BACKUP_PASSWORD_OPTIONS,
    { flags: '--without-credentials', help: 'take only the readable part, which needs no password' },
    DRY_RUN,
  ],
  async run(context, _args, options) {
    const { input, conflict, withoutCredentials, dryRun } = options;
    if (!input) throw new McpctlError('usage', 'restore needs a backup', 'Try: mcpctl restore --input FILE');
    const bundle = await readBundle(input);
    let password = await givenPassword(options);
    if (withoutCredentials && password !== undefined)
      throw new McpctlError('usage', '--without-credentials takes no password', 'Leave one out.');
    if (bundle.credentials && !withoutCredentials && process.stdin.isTTY)
      password ??= await ask("The backup's password: ", { hidden: true });
    const reply = await askMcpd<RestoreReply>(context, {
      path: 'restore',
      query: { dryRun },
      body: { bundle, resources: parseList(options.resources), conflict, password, withoutCredentials },
      timeoutMs: Infinity,
    });
    reply.warnings.forEach(warn);
    const lines = reply.items.map((item) => changeLine(context.format, item, dryRun));
    await printResult(context.format, reply, lines);
    if (reply.items.length === 0) note('The backup holds nothing of these kinds.');
    if (password === undefined && reply.items.some(({ kind, action }) => kind === 'User' && action === 'created'))
      note('The new users have no password and no token. Try: mcpctl passwd NAME');
  },
};
