// Prompts that throw when they are cancelled, and that show nothing unsafe for a terminal.
import * as clack from '@clack/prompts';
import { unlessAborted } from '@mcpctl/shared/async';
import { safeText } from '@mcpctl/shared/terminal';
import { cancelled } from './undo';

type Check = (value: string) => string | undefined;

/** So that stdout holds only the result. */
const output = process.stderr;

export const intro = (title: string): void => clack.intro(title, { output });
export const outro = (text: string): void => clack.outro(text, { output });

export function say(level: 'info' | 'step' | 'success' | 'warn' | 'error', text: string): void {
  clack.log[level](safeText(text), { output });
}

export class Questions {
  constructor(private readonly signal: AbortSignal) {}

  async choose<Value extends string>(message: string, hints: [Value, string][]): Promise<Value> {
    const options = hints.map(([value, hint]) => ({ value, hint: hint || undefined }));
    return this.answer(
      clack.select<string>({ message, options, maxItems: 12, output, signal: this.signal }),
    ) as Promise<Value>;
  }

  async confirm(message: string, initialValue: boolean): Promise<boolean> {
    return this.answer(clack.confirm({ message, initialValue, output, signal: this.signal }));
  }

  /** An empty answer is the fallback. */
  async text(message: string, check: Check, fallback = ''): Promise<string> {
    const meant = (value = ''): string => value.trim() || fallback;
    const settings = { message, placeholder: fallback, defaultValue: fallback, output, signal: this.signal };
    return meant(await this.answer(clack.text({ ...settings, validate: (value) => check(meant(value)) })));
  }

  async secret(message: string, check: Check, earlier = ''): Promise<string> {
    const meant = (value = ''): string => value.trim() || earlier;
    const question = earlier ? `${message} (empty keeps the one you gave)` : message;
    const settings = { message: question, clearOnError: true, output, signal: this.signal };
    return meant(await this.answer(clack.password({ ...settings, validate: (value) => check(meant(value)) })));
  }

  /** On a terminal that has been closed, a prompt never settles. */
  private async answer<Value>(prompt: Promise<Value | typeof clack.CANCEL_SYMBOL>): Promise<Value> {
    const answer = await unlessAborted(prompt, this.signal);
    if (clack.isCancel(answer)) throw cancelled();
    return answer;
  }
}
