import { requestJson, route } from '@mcpctl/shared/api-client/http';
import type { PassphraseState } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { connect, whoami } from '../api/connect';
import { hasApprovalPassphrase } from '../api/requests';
import type { CommandSpec, Context } from '../command';
import { askNewPassword, canPrompt, PASSWORD_OPTIONS, readSecretLines, type PasswordOptions } from '../input/passwords';
import { ask } from '../input/prompt';
import { printDone } from '../output/print';

async function readPasswords(isOwn: boolean, options: PasswordOptions): Promise<object> {
  if (canPrompt(options)) {
    const currentPassword = isOwn ? await ask('Current password: ', { hidden: true }) : undefined;
    return { currentPassword, password: await askNewPassword() };
  }
  const lines = await readSecretLines(...(isOwn ? ['the current password'] : []), 'the new password');
  return { currentPassword: lines.at(-2), password: lines.at(-1) };
}

interface Options extends PasswordOptions {
  approvals?: boolean;
  remove?: boolean;
}

async function readPassphrases(isSet: boolean, options: Options): Promise<object> {
  if (canPrompt(options)) {
    const currentPassphrase = isSet ? await ask('Current passphrase: ', { hidden: true }) : undefined;
    return { currentPassphrase, passphrase: options.remove ? null : await askNewPassword('passphrase') };
  }
  const wanted = [...(isSet ? ['the current passphrase'] : []), ...(options.remove ? [] : ['the new passphrase'])];
  const lines = wanted.length > 0 ? await readSecretLines(...wanted) : [];
  return { currentPassphrase: isSet ? lines[0] : undefined, passphrase: options.remove ? null : lines.at(-1) };
}

async function changePassphrase(context: Context, options: Options): Promise<void> {
  const api = await connect(context);
  const body = await readPassphrases(await hasApprovalPassphrase(api), options);
  const state = await requestJson<PassphraseState>(api, { method: 'PUT', path: 'approval-passphrase', body });
  await printDone(context.format, state, [
    state.isSet
      ? 'Approving a call now needs the passphrase. Keep it off this machine'
      : 'Approving a call needs no passphrase',
  ]);
}

export const command: CommandSpec<Options> = {
  arguments: '[user]',
  summary: "Change your password or, as an admin, set another user's",
  details: "The user's other sessions end. On stdin, your own takes two lines: the current password, then the new one.",
  examples: ['mcpctl passwd', 'mcpctl passwd reviewer --password-stdin < password.txt', 'mcpctl passwd --approvals'],
  options: [
    ...PASSWORD_OPTIONS,
    {
      flags: '--approvals',
      help: 'set the passphrase that "mcpctl approve" then needs, and that an agent does not have',
    },
    { flags: '--remove', help: 'with --approvals: remove that passphrase' },
  ],
  async run(context, [named], options) {
    if (options.approvals && named)
      throw new McpctlError('usage', 'the approval passphrase is one for all users', 'Name no user.');
    if (options.approvals) return changePassphrase(context, options);
    if (options.remove) throw new McpctlError('usage', '--remove needs --approvals', 'See: mcpctl passwd --help');
    const api = await connect(context);
    const { user: self } = await whoami(api);
    const user = named ?? self;
    const path = route`users/${user}/password`;
    // A misspelt name should fail before the password is typed.
    if (user !== self) await requestJson(api, { path: route`users/${user}` });
    await requestJson(api, { method: 'PUT', path, body: await readPasswords(user === self, options) });
    await printDone(context.format, { user }, [`The password of ${user} is changed`]);
  },
};
