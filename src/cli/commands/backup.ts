import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { BACKUP_FORMAT, type BackupReply } from '@mcpctl/shared/backup';
import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import { writeFileAtomic } from '@mcpctl/shared/local/files';
import { askMcpd } from '../api/requests';
import type { CommandSpec } from '../command';
import { parseList } from '../input/flags';
import { askNewPassword, BACKUP_PASSWORD_OPTIONS, givenPassword, type BackupPasswordOptions } from '../input/passwords';
import { note, printData, printResult, warn } from '../output/print';

interface Options extends BackupPasswordOptions {
  output?: string;
  resources?: string[];
  encrypt?: boolean;
  force?: boolean;
}

async function passwordOf(options: Options): Promise<string | undefined> {
  const given = await givenPassword(options);
  if (given !== undefined || !options.encrypt) return given;
  if (process.stdin.isTTY) return askNewPassword();
  throw new McpctlError(
    'usage',
    '--encrypt needs a terminal',
    'Use --password-stdin, --password-file or --password-env.',
  );
}

/** An earlier backup may be replaced, unless that would lose its credentials. */
function assertReplaceable(file: string, encrypted: boolean, force = false): void {
  const found = statSync(file, { throwIfNoEntry: false });
  if (found && !found.isFile()) throw new McpctlError('usage', `${file} is not a file`, 'Name one, or - for stdout.');
  if (!found?.size || force) return;
  const refusal = (reason: string): McpctlError =>
    new McpctlError('conflict', `${file} ${reason}`, 'Choose another name, or replace it with --force.');
  const text = found.size > maxMessageBytes() ? '' : readFileSync(file, 'utf8');
  if (!new RegExp(`"format":\\s*"${BACKUP_FORMAT}"`).test(text)) throw refusal('exists, and is not a backup');
  if (!encrypted && !/"credentials":\s*null/.test(text)) throw refusal('holds credentials, and this backup would not');
}

function save(file: string, bundle: object): void {
  writeFileAtomic(existsSync(file) ? realpathSync(file) : file, `${JSON.stringify(bundle, null, 2)}\n`);
}

export const command: CommandSpec<Options> = {
  summary: 'Write all resources to a file, with their credentials only under a password',
  details:
    'Without a password it holds no values of Secrets, no passwords and no tokens. OAuth grants are never in it.',
  examples: [
    'mcpctl backup --output mcpctl.backup.json --encrypt',
    'mcpctl backup --output nightly.json --password-env BACKUP_PASSWORD',
    'mcpctl backup --output - --resources servers,projects',
  ],
  options: [
    { flags: '--output <file>', help: 'the file to write, or - for stdout' },
    { flags: '--resources <kinds>', help: 'only these kinds, with commas between them', repeatable: true },
    { flags: '--encrypt', help: 'include the credentials, under a password that is asked for' },
    ...BACKUP_PASSWORD_OPTIONS,
    { flags: '--force', help: 'replace a file that is no backup, or that holds credentials where this one does not' },
  ],
  async run(context, _args, options) {
    const { output: file } = options;
    if (!file) throw new McpctlError('usage', 'backup needs a file', 'Try: mcpctl backup --output FILE --encrypt');
    const password = await passwordOf(options);
    const encrypted = password !== undefined;
    if (file !== '-') assertReplaceable(file, encrypted, options.force);
    const { bundle, warnings } = await askMcpd<BackupReply>(context, {
      path: 'backup',
      body: { resources: parseList(options.resources), password },
    });
    warnings.forEach(warn);
    if (file === '-') await printData('json', bundle);
    else {
      save(file, bundle);
      const resources = bundle.items.length;
      await printResult(context.format, { file, resources, encrypted, warnings }, [
        `${file}: ${resources} resource(s)${encrypted ? ', and their credentials under the password' : ''}`,
      ]);
    }
    if (!encrypted) note('It holds no values of Secrets, no passwords and no tokens. To include them, add --encrypt.');
  },
};
