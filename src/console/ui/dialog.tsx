import { X } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './controls';

/** Modal for as long as it is rendered. The browser keeps the focus inside, and closes it on Escape. */
export function Dialog(props: { title: string; onClose(): void; children: ComponentChildren }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      class="dialog"
      aria-label={props.title}
      onClose={props.onClose}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <header class="row card-head">
        <h2>{props.title}</h2>
        <Button kind="ghost" icon={X} label="Close" onClick={close} />
      </header>
      <div class="card-body">{props.children}</div>
    </dialog>
  );
}
