import { requestJson, route } from '@mcpctl/shared/api-client/http';
import { connect, whoami } from '../api/connect';
import type { CommandSpec } from '../command';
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

export const command: CommandSpec<PasswordOptions> = {
  arguments: '[user]',
  summary: "Change your password or, as an admin, set another user's",
  details: "The user's other sessions end. On stdin, your own takes two lines: the current password, then the new one.",
  examples: ['mcpctl passwd', 'mcpctl passwd reviewer --password-stdin < password.txt'],
  options: PASSWORD_OPTIONS,
  async run(context, [named], options) {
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
