import { requestJson, route } from '@mcpctl/shared/api-client/http';
import type { PassphraseState } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { connect, whoami } from '../api/connect';
import { hasApprovalPassphrase } from '../api/requests';
import type { CommandSpec, Context } from '../command';
import { askNewPassword, canPrompt, PASSWORD_OPTIONS, readSecretLines, type PasswordOptions } from '../input/passwords';
import { ask } from '../input/prompt';
import { printDone } from '../output/print';

/** The current password or passphrase, and then the new one, as far as each is wanted. */
async function readChange(
  what: string,
  wanted: { current: boolean; next: boolean },
  options: PasswordOptions,
): Promise<{ current?: string; next?: string }> {
  if (canPrompt(options)) {
    const current = wanted.current ? await ask(`Current ${what}: `, { hidden: true }) : undefined;
    return { current, next: wanted.next ? await askNewPassword(what) : undefined };
  }
  const names = [...(wanted.current ? [`the current ${what}`] : []), ...(wanted.next ? [`the new ${what}`] : [])];
  const lines = names.length > 0 ? await readSecretLines(...names) : [];
  return { current: wanted.current ? lines.shift() : undefined, next: lines[0] };
}

interface Options extends PasswordOptions {
  approvals?: boolean;
  remove?: boolean;
}

async function changePassphrase(context: Context, options: Options): Promise<void> {
  const api = await connect(context);
  const wanted = { current: await hasApprovalPassphrase(api), next: !options.remove };
  const { current, next = null } = await readChange('passphrase', wanted, options);
  const body = { currentPassphrase: current, passphrase: next };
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
    const { current, next } = await readChange('password', { current: user === self, next: true }, options);
    await requestJson(api, { method: 'PUT', path, body: { currentPassword: current, password: next } });
    await printDone(context.format, { user }, [`The password of ${user} is changed`]);
  },
};
