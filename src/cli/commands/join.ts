import { existsSync } from 'node:fs';
import type { LoginReply } from '@mcpctl/shared/api';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { parseBaseUrl } from '@mcpctl/shared/local/config';
import { enterContext } from '@mcpctl/shared/local/contexts';
import { saveLogin } from '@mcpctl/shared/local/credentials';
import { mcpdAt } from '../api/connect';
import { switchTo } from '../api/local-installation';
import { CA_FILE, prepareLogin, withAuthorities } from '../api/session';
import type { CommandSpec, Context } from '../command';
import { CLIENT_NAMES, clientOf, fileToEdit, thisMachine, type ClientName } from '../editors/clients';
import { addOwnEntry } from '../editors/own-entry';
import { askNewPassword, canPrompt, PASSWORD_OPTIONS, readSecretLines, type PasswordOptions } from '../input/passwords';
import { askYesOrNo } from '../input/prompt';
import { ensureContext } from '../local/settings';
import { note, printDone, tell } from '../output/print';

/** Of the context and of the entry. It is short, since clients put it before each tool's name. */
const TEAM = 'team';

interface Options extends PasswordOptions {
  client?: ClientName[];
  caFile?: string;
}

const userFileOf = (client: ClientName): string => fileToEdit(clientOf(client), 'user', thisMachine())!;

async function askForClients(): Promise<ClientName[]> {
  const chosen: ClientName[] = [];
  for (const client of CLIENT_NAMES.filter((each) => existsSync(userFileOf(each)))) {
    if (await askYesOrNo(`Give ${clientOf(client).title} the team's servers?`)) chosen.push(client);
  }
  return chosen;
}

async function connectClients(context: Context, name: string, clients: ClientName[]): Promise<void> {
  const entry = name.startsWith(TEAM) ? name : TEAM;
  await enterContext(context.home, name);
  for (const client of clients) {
    const { lines } = await addOwnEntry(context, { client, file: userFileOf(client), scope: 'user', name: entry });
    lines.forEach(note);
  }
  if (clients.length > 0) note('Restart your agents.');
  else note(`To connect an agent: mcpctl client add CLIENT --entry ${entry} --context ${name}`);
}

export const command: CommandSpec<Options> = {
  arguments: '<url> <code>',
  summary: "Accept an invitation: choose your password, log in, and give your agents the team's servers",
  details:
    'The code comes from "mcpctl invite", and works once. An mcpd on this machine stays, as the context "local".',
  examples: [
    'mcpctl join https://mcpd.example.org CODE',
    'mcpctl join https://mcpd.example.org CODE --client claude-code',
  ],
  options: [
    { flags: '--client <name>', help: 'connect this client, without asking', choices: CLIENT_NAMES, repeatable: true },
    CA_FILE,
    ...PASSWORD_OPTIONS,
  ],
  async run(context, [url, code], options) {
    const { home, format } = context;
    const mcpdUrl = parseBaseUrl(url, 'the first argument');

    await prepareLogin(home, mcpdUrl);
    const isTerminal = canPrompt(options);
    if (isTerminal) tell('Choose a password of at least 8 characters.');
    const password = isTerminal ? await askNewPassword() : (await readSecretLines('your new password'))[0];
    const request = { path: 'auth/join', body: { code, password }, expectField: 'token' };
    const { token, ...identity } = await withAuthorities(home, mcpdUrl, options.caFile, () =>
      requestJson<LoginReply>(mcpdAt(mcpdUrl), request),
    );
    await saveLogin(home, { mcpdUrl, user: identity.user, token });
    await switchTo(home, mcpdUrl);
    const name = await ensureContext(home, mcpdUrl, TEAM);
    await printDone(format, { ...identity, mcpdUrl, context: name }, [
      `Joined ${mcpdUrl} as ${identity.user}, in the context "${name}".`,
    ]);
    await connectClients(context, name, options.client ?? (isTerminal ? await askForClients() : []));
  },
};
