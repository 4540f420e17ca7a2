import { CircleAlert, Copy, Info, LoaderCircle, Lock, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { McpctlError } from '@mcpctl/shared/errors';
import type { Loaded } from '../api/hooks';
import { Button, type Tone } from './controls';
import { visible } from './format';
import { copyText } from './toast';

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  tone?: Tone;
  children?: ComponentChildren;
}

export function Empty({ icon: Icon, title, tone = 'neutral', children }: EmptyProps): VNode {
  return (
    <div class={`stack state tone-${tone}`}>
      <div class="state-icon">
        <Icon size={20} aria-hidden />
      </div>
      <h2>{title}</h2>
      <div class="stack muted state-text">{children}</div>
    </div>
  );
}

export function Loading({ text = 'Loading…' }: { text?: string }): VNode {
  return (
    <div class="stack state loading muted" role="status">
      <LoaderCircle size={18} class="spin" aria-hidden />
      {text}
    </div>
  );
}

/** Something to run in a terminal. */
export function Command({ text }: { text: string }): VNode {
  return (
    <span class="command">
      <code>{text}</code>
      <Button kind="ghost" icon={Copy} label="Copy the command" onClick={() => copyText(text)} />
    </span>
  );
}

export function Note({ tone = 'neutral', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  const Icon = tone === 'bad' || tone === 'warn' ? CircleAlert : Info;
  return (
    <div class={`line note tone-${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon size={15} aria-hidden />
      <div class="grow">{children}</div>
    </div>
  );
}

interface ErrorProps {
  error: McpctlError;
  retry?(): void;
}

/** A failure beside what is still shown. */
export function ErrorNote({ error, retry }: Partial<ErrorProps>): VNode | null {
  if (!error) return null;
  return (
    <Note tone="bad">
      <div class="row">
        <span class="grow">{visible(error.fullMessage)}</span>
        {retry && <Button onClick={retry}>Try again</Button>}
      </div>
    </Note>
  );
}

/** A failure in place of the content. */
export function Failure({ error, retry }: ErrorProps): VNode {
  const refused = error.code === 'forbidden';
  return (
    <Empty
      icon={refused ? Lock : CircleAlert}
      tone={refused ? 'neutral' : 'bad'}
      title={refused ? 'You do not have the right to see this' : 'This could not be loaded'}
    >
      <p role="alert">{visible(error.fullMessage)}</p>
      {refused && <p>An admin can grant it with a role. To see what you may do:</p>}
      {refused && <Command text="mcpctl auth can-i" />}
      {retry && <Button onClick={retry}>Try again</Button>}
    </Empty>
  );
}

/** The loading and error states of `useLoad` and `useStream`, and else the content. */
export function Await<Value>(props: { loaded: Loaded<Value>; children(value: Value): ComponentChildren }): VNode {
  const { value, error, reload } = props.loaded;
  if (value === undefined) return error ? <Failure error={error} retry={reload} /> : <Loading />;
  return (
    <>
      <ErrorNote error={error} retry={reload} />
      {props.children(value)}
    </>
  );
}
