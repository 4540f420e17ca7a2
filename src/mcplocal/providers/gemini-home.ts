// The Gemini CLI is a coding agent, and no flag turns its tools off. Each run gets a home of its own, whose settings
// do; it also keeps the user's hooks, servers and notes out, and the transcript from staying on disk.
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { readTextIfPresent } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { childEnvironment } from './keys';

export interface GeminiHome {
  root: string;
  /** Empty. */
  cwd: string;
  env: NodeJS.ProcessEnv;
}

const FINISH_FILE = 'finish-reasons';

const hook = (command: string): object[] => [{ hooks: [{ type: 'command', command }] }];

const SETTINGS = {
  // With no tool it sends an empty list, which Google refuses. This one lists the shell commands of the run: none.
  tools: { core: ['list_background_processes'] },
  experimental: { enableAgents: false },
  skills: { enabled: false },
  hooksConfig: { enabled: true, notifications: false },
  hooks: {
    BeforeToolSelection: hook(`echo '{"hookSpecificOutput": {"toolConfig": {"mode": "NONE"}}}'`),
    // Its output does not say why the model stopped. In the prompt, the quotes of such a text would be escaped.
    AfterModel: hook(`grep -o '"finishReason":"[A-Z_]*"' >>../${FINISH_FILE}; echo {}`),
  },
  // It would otherwise send each GEMINI.md in the folders above.
  context: { fileName: 'mcpctl-none.md', includeDirectoryTree: false },
  general: { enableAutoUpdate: false, enableAutoUpdateNotification: false, maxAttempts: 1 },
  privacy: { usageStatisticsEnabled: false },
};
const LOGIN_FILES = ['oauth_creds.json', 'google_accounts.json', 'gemini-credentials.json', '.env'];
/** Longer than any deadline. */
const STALE_MS = 120_000;

const folderOf = (home: Home): string => join(home.run, 'gemini');

/** Without a key, the run uses the login that the user's own Gemini CLI has. */
export async function prepareGeminiHome(
  home: Home,
  { system, key, url }: { system: string; key?: string; url?: string },
): Promise<GeminiHome> {
  const users = join(process.env.GEMINI_CLI_HOME || homedir(), '.gemini');
  const usersSettings = join(users, 'settings.json');
  const { auth } = key
    ? { auth: { selectedType: 'gemini-api-key' } }
    : fieldsOf((await parseJsonObject(readTextIfPresent(usersSettings) ?? '{}', usersSettings)).security);

  await mkdir(folderOf(home), { recursive: true, mode: 0o700 });
  const root = await mkdtemp(join(folderOf(home), `${Date.now()}-`));
  const cwd = join(root, 'work');
  const own = join(root, '.gemini');
  const instructions = join(root, 'system.md');
  await Promise.all([mkdir(cwd), mkdir(own), writeFile(instructions, system)]);
  await writeFile(join(own, 'settings.json'), JSON.stringify({ ...SETTINGS, security: { auth } }));
  const linked = key ? [] : LOGIN_FILES.filter((name) => existsSync(join(users, name)));
  await Promise.all(linked.map((name) => symlink(join(users, name), join(own, name))));
  // The search for a .env file goes up from the working folder, and ends at the first.
  if (!linked.includes('.env')) await writeFile(join(own, '.env'), '');

  const env = {
    ...childEnvironment(),
    GEMINI_CLI_HOME: root,
    GEMINI_SYSTEM_MD: instructions,
    GEMINI_CLI_TRUST_WORKSPACE: 'true',
    GEMINI_CLI_NO_RELAUNCH: 'true',
    NO_BROWSER: 'true',
    // It writes a report of each failure, with the prompt, into the temporary folder.
    TMPDIR: root,
    ...(key && { GEMINI_API_KEY: key }),
    ...(url && { GOOGLE_GEMINI_BASE_URL: url }),
  };
  return { root, cwd, env };
}

/** Why the model stopped, in the words of Google's API. Undefined where the CLI ran no hook. */
export const finishReasonIn = ({ root }: GeminiHome): string | undefined =>
  /"(\w+)"\s*$/.exec(readTextIfPresent(join(root, FINISH_FILE)) ?? '')?.[1];

/** Removes what a daemon left that was killed during a question. */
export async function removeStaleGeminiHomes(home: Home): Promise<void> {
  const names = existsSync(folderOf(home)) ? await readdir(folderOf(home)) : [];
  for (const name of names.filter((other) => Date.now() - parseInt(other, 10) > STALE_MS))
    await rm(join(folderOf(home), name), { recursive: true, force: true });
}
