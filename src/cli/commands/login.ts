import type { LoginReply } from '@mcpctl/shared/api';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { parseToken } from '@mcpctl/shared/api-client/token';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, parseBaseUrl, readConfig } from '@mcpctl/shared/local/config';
import { saveLogin } from '@mcpctl/shared/local/credentials';
import type { OidcStart } from '@mcpctl/shared/oauth-api';
import { mcpdAt, whoami } from '../api/connect';
import { switchTo } from '../api/local-installation';
import { CA_FILE, logInWithPassword, prepareLogin, withAuthorities } from '../api/session';
import type { CommandSpec } from '../command';
import { canPrompt, PASSWORD_OPTIONS, readSecretLines, type PasswordOptions } from '../input/passwords';
import { ask } from '../input/prompt';
import { BROWSER_OPTIONS, withLoopback, type BrowserOptions } from '../oauth/loopback';
import { printDone, warn } from '../output/print';

interface Options extends PasswordOptions, BrowserOptions {
  oidc?: string | true;
  user?: string;
  tokenStdin?: boolean;
  caFile?: string;
}

async function withToken(mcpdUrl: string, { user, passwordStdin }: Options): Promise<LoginReply> {
  if (user || passwordStdin) throw new McpctlError('usage', 'a token needs no user or password', 'Leave them out.');
  const token = parseToken((await readSecretLines('the token'))[0]!, 'stdin');
  return { ...(await whoami(mcpdAt(mcpdUrl, token))), token };
}

async function withPassword(mcpdUrl: string, options: Options): Promise<LoginReply> {
  if (canPrompt(options)) {
    const user = options.user ?? (await ask('User: ')).trim();
    return logInWithPassword(mcpdUrl, user, await ask('Password: ', { hidden: true }));
  }
  if (!options.user) {
    const hint = 'Try: mcpctl login --user NAME --password-stdin < FILE';
    throw new McpctlError('usage', 'without a prompt, login needs --user', hint);
  }
  return logInWithPassword(mcpdUrl, options.user, (await readSecretLines('the password'))[0]!);
}

function withOidc(mcpdUrl: string, options: Options): Promise<LoginReply> {
  if (options.user || options.passwordStdin || options.tokenStdin)
    throw new McpctlError('usage', '--oidc needs no user, password or token', 'Leave them out.');
  const post = <Reply>(step: string, body: object, expectField: string): Promise<Reply> =>
    requestJson(mcpdAt(mcpdUrl), { path: `auth/oidc/${step}`, body, expectField });
  return withLoopback(options, async ({ port, authorize }) => {
    const provider = options.oidc === true ? undefined : options.oidc;
    const { authorizationUrl, ticket } = await post<OidcStart>('start', { provider, port }, 'ticket');
    return post('finish', { ticket, ...(await authorize(authorizationUrl)) }, 'token');
  });
}

function logIn(mcpdUrl: string, options: Options): Promise<LoginReply> {
  if (options.oidc !== undefined) return withOidc(mcpdUrl, options);
  if (options.port !== undefined || options.browser === false)
    throw new McpctlError('usage', '--port and --no-browser go with --oidc', 'Add --oidc, or leave them out.');
  return (options.tokenStdin ? withToken : withPassword)(mcpdUrl, options);
}

export const command: CommandSpec<Options> = {
  arguments: '[url]',
  summary: 'Log in to mcpd',
  details:
    'A URL becomes mcpd-url once the login works, and an mcpd on this machine stays as the context "local". The token goes in the OS keychain, or else an encrypted file.',
  examples: [
    'mcpctl login https://mcpd.example.org',
    'mcpctl login https://mcpd.example.org --oidc',
    'mcpctl login https://nas.example.org --ca-file ca.pem',
    'mcpctl login --user admin --password-stdin < password.txt',
    'printenv CI_TOKEN | mcpctl login --token-stdin',
  ],
  options: [
    { flags: '-u, --user <name>', help: 'who to log in as' },
    ...PASSWORD_OPTIONS,
    { flags: '--oidc [provider]', help: 'log in through an identity provider, in the browser' },
    ...BROWSER_OPTIONS,
    { flags: '--token-stdin', help: 'read an API token from stdin, in place of a password' },
    CA_FILE,
    { flags: '--token [value]', refused: true, help: 'Pipe it to --token-stdin.' },
  ],
  async run({ home, format }, [argument], given) {
    // In `login --oidc URL`, the flag takes the URL for a name.
    const isUrl = argument === undefined && typeof given.oidc === 'string' && given.oidc.includes('://');
    const [url, options] = isUrl ? [given.oidc as string, { ...given, oidc: true as const }] : [argument, given];

    const mcpdUrl = url === undefined ? mcpdUrlOf(await readConfig(home)) : parseBaseUrl(url, 'the argument');
    await prepareLogin(home, mcpdUrl);
    const { token, ...identity } = await withAuthorities(home, mcpdUrl, options.caFile, () => logIn(mcpdUrl, options));
    const storedIn = await saveLogin(home, { mcpdUrl, user: identity.user, token });
    if (url !== undefined) await switchTo(home, mcpdUrl);
    if (process.env.MCPLOCAL_MCPD_TOKEN) warn('MCPLOCAL_MCPD_TOKEN is set, and is used in place of this login');
    const place = storedIn === 'keychain' ? 'the OS keychain' : `${home.credentials}, encrypted`;
    await printDone(format, { ...identity, mcpdUrl, storedIn }, [
      `Logged in to ${mcpdUrl} as ${identity.user}. The token is in ${place}.`,
    ]);
  },
};
