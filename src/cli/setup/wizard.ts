import type { Endpoint } from '@mcpctl/shared/api-client/http';
import type { Context } from '../command';
import { CLAUDE_FILE, finish, type Summary } from './finish';
import { checkLlm, keyFault, LLM_TYPES, needsKey, SUGGESTED_OLLAMA_MODEL, type LlmChoice } from './llm';
import { llmFromFlags, type SetupOptions } from './options';
import { intro, outro, Questions, say } from './questions';
import { nameFault, namesIn, setUpServer, type WizardContext } from './server-step';
import type { Undo } from './undo';

// No project can have these names.
const NEW = '(a new one)';
const NONE = '(none)';

async function askProject({ api, ask }: WizardContext): Promise<string | undefined> {
  const existing = await namesIn(api, 'projects');
  const answer = await ask.choose('Add it to a project?', [
    ...existing.map((name): [string, string] => [name, '']),
    [NEW, 'a project is what one agent sees'],
    [NONE, 'an agent without a project sees every server'],
  ]);
  if (answer === NEW) return ask.text("The project's name", nameFault, 'default');
  return answer === NONE ? undefined : answer;
}

const urlFault = (url: string): string | undefined =>
  !url || (/^https?:\/\/[^@?#\s]+$/.test(url) && URL.canParse(url)) ? undefined : 'must be a plain http(s) URL';

async function askLlm({ ask }: WizardContext): Promise<LlmChoice | undefined> {
  const types = Object.entries(LLM_TYPES).map(([type, { help }]) => [type, help] as [LlmChoice['type'], string]);
  const type = await ask.choose<LlmChoice['type'] | 'skip'>('Add a language model, to help filter large results?', [
    ['skip', 'filtering works without one'],
    ...types,
  ]);
  if (type === 'skip') return undefined;
  say('info', 'It will be sent excerpts of the results that are cut.');
  const suggested = type === 'ollama' ? SUGGESTED_OLLAMA_MODEL : undefined;
  const model = await ask.text(
    "The model's name",
    (name) => (/^[^-]/.test(name) ? undefined : 'is required'),
    suggested,
  );
  const url = (LLM_TYPES[type].url && (await ask.text('Its address (empty for the usual one)', urlFault))) || undefined;
  const isRequired = needsKey({ type, url });
  if (!isRequired && !url && type !== 'gemini-cli') return { type, model };
  const optional = type === 'gemini-cli' ? 'empty with a Code Assist licence' : 'optional';
  const check = (key: string): string | undefined => (key || isRequired ? keyFault(key) : undefined);
  const key = await ask.secret(isRequired ? 'Its API key' : `Its API key (${optional})`, check);
  return checkLlm({ type, model, url, key: key || undefined });
}

export async function runWizard(context: Context, api: Endpoint, flags: SetupOptions, undo: Undo): Promise<Summary> {
  const session = { api, home: context.home, ask: new Questions(undo.signal), undo };
  const givenLlm = await llmFromFlags(flags);
  intro('mcpctl setup');
  const { server, tools } = await setUpServer(session, flags);
  const project = flags.project ?? (await askProject(session));
  const llm = givenLlm ?? (await askLlm(session));
  const claude =
    flags.claude ?? (await session.ask.confirm(`Give it to Claude Code, in this folder's ${CLAUDE_FILE}?`, true));
  const summary = await finish(context, api, { server, project, llm, claude }, undo);
  outro('Done');
  return { ...summary, tools };
}
