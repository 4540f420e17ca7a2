// The wizard up to a Server that works: the template, its inputs and the test.
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { fallbackOn, McpctlError } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { name as resourceName } from '@mcpctl/shared/resources/fields';
import type { Resource } from '@mcpctl/shared/resources/types';
import { listItems } from '../api/requests';
import { firstFreeName } from '../local/settings';
import { TEMPLATES } from '../templates/built-in';
import { valuesFromFlags } from '../templates/flags';
import { complete, defaultOf, faultIn, findTemplate, inputsOf, type TemplateChoice } from '../templates/inputs';
import { adviseRuntime, runtimesOf } from '../templates/install';
import type { TemplateInput, Template, TemplateRuntime } from '../templates/template';
import type { SetupOptions } from './options';
import { say, type Questions } from './questions';
import { createServer, listTools } from './trial';
import { cancelled, type Undo } from './undo';

const TOOLS_SHOWN = 8;

export interface WizardContext {
  api: Endpoint;
  home: Home;
  ask: Questions;
  undo: Undo;
}

export const nameFault = (name: string): string | undefined => resourceName.safeParse(name).error?.issues[0]!.message;

/** The names in a collection that the user may see. */
export async function namesIn(api: Endpoint, path: string): Promise<string[]> {
  const items = await listItems<Resource>(api, path).catch(fallbackOn('forbidden', []));
  return items.map(({ metadata }) => metadata.name);
}

async function askName(
  { api, ask }: WizardContext,
  { name: base, inputs }: Template,
  earlier?: string,
): Promise<string> {
  const paths = ['servers', 'profiles', ...(inputs.some(({ secret }) => secret) ? ['secrets'] : [])];
  const taken = (await Promise.all(paths.map((path) => namesIn(api, path)))).flat();
  const check = (name: string): string | undefined => (taken.includes(name) ? 'is taken' : nameFault(name));
  return ask.text('Its name', check, earlier ?? firstFreeName(base, taken));
}

async function askRuntime(
  { api, ask }: WizardContext,
  template: Template,
  wanted?: TemplateRuntime,
): Promise<TemplateChoice['runtime']> {
  const has = await runtimesOf(api);
  const { runtime, warning } = adviseRuntime(template, has, wanted);
  if (warning) say('warn', warning);
  if (!runtime || wanted || !has.container || !has.process) return runtime;
  return ask.choose('Where should it run?', [
    ['container', 'confined'],
    ['process', "as mcpd's user, with npx or uvx"],
  ]);
}

async function askInput({ ask }: WizardContext, input: TemplateInput, fallback?: string): Promise<string> {
  const message = input.optional ? `${input.help} (optional)` : input.help;
  if (input.type === 'switch') return String(await ask.confirm(`${input.help}?`, fallback === 'true'));
  return ask[input.secret ? 'secret' : 'text'](message, (value) => faultIn(input, value), fallback);
}

/** What the flags give is not asked. The answers of an `earlier` attempt are offered again. */
async function askChoice(
  session: WizardContext,
  flags: SetupOptions,
  earlier?: TemplateChoice,
): Promise<TemplateChoice> {
  const { home, ask } = session;
  const hints = TEMPLATES.map(({ name, description }): [string, string] => [name, description]);
  const template = earlier?.template ?? findTemplate(flags.template ?? (await ask.choose('Which server?', hints)));
  if (template.note && !earlier) say('info', template.note);
  const name = flags.name ?? (await askName(session, template, earlier?.name));
  const runtime = await askRuntime(session, template, flags.runtime);
  const values = await valuesFromFlags({ template, name, runtime }, flags);
  for (const input of inputsOf({ template, runtime })) {
    values[input.name] ??= await askInput(session, input, earlier?.values[input.name] ?? defaultOf(input, name, home));
  }
  return complete({ template, name, runtime, values }, home);
}

/** Returns the Server's name and, if the test passed, its tools. */
export async function setUpServer(
  session: WizardContext,
  flags: SetupOptions,
): Promise<{ server: string; tools?: string[] }> {
  const { api, ask, undo } = session;
  for (let choice = await askChoice(session, flags); ;) {
    const server = choice.name;
    let exists = false;
    try {
      for (const warning of await createServer(api, choice, undo)) say('warn', warning);
      exists = true;
      if (!flags.test) return { server };
      say('step', `Starting ${server}. The first time, it may have to be downloaded.`);
      const tools = await listTools(api, server, undo.signal);
      const shown = [...tools.slice(0, TOOLS_SHOWN), ...(tools.length > TOOLS_SHOWN ? ['...'] : [])];
      say('success', `It offers ${tools.length} tool(s): ${shown.join(', ')}`);
      return { server, tools };
    } catch (error) {
      undo.signal.throwIfAborted();
      say('error', McpctlError.from(error).message);
    }
    const next = await ask.choose<string>('What now?', [
      ['edit', 'change the answers'],
      ['retry', 'with the same answers'],
      ['back', 'choose another server'],
      ...(exists ? [['keep', 'go on, and mend it later'] as [string, string]] : []),
      ['cancel', 'keep nothing'],
    ]);
    if (next === 'keep') return { server };
    if (next === 'cancel') throw cancelled();
    await undo.run();
    if (next !== 'retry') choice = await askChoice(session, {}, next === 'edit' ? choice : undefined);
  }
}
