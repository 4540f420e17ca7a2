import type { ComponentChildren, VNode } from 'preact';

interface PanelProps {
  title: ComponentChildren;
  actions?: ComponentChildren;
  /** Without padding. A page then leaves the scrolling to its children. */
  flush?: boolean;
  children: ComponentChildren;
}

export function Page({ title, about, actions, flush, children }: PanelProps & { about?: ComponentChildren }): VNode {
  return (
    <div class="pane">
      <header class="row page-head">
        <h1>{title}</h1>
        {typeof about === 'string' ? <span class="muted wide-only">{about}</span> : about}
        {actions && <div class="page-actions row">{actions}</div>}
      </header>
      <div class={`pane page-body ${flush ? 'flush' : ''}`}>{children}</div>
    </div>
  );
}

export function Card({ title, actions, flush, children }: PanelProps): VNode {
  return (
    <section class="card">
      <header class="row card-head">
        <h2>{title}</h2>
        {actions}
      </header>
      <div class={`card-body ${flush ? 'flush' : ''}`}>{children}</div>
    </section>
  );
}

/** Names and values. Those without a value are left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  const known = Object.entries(facts).filter(([, value]) => value || value === 0);
  return <dl class="facts">{known.flatMap(([name, value]) => [<dt class="muted">{name}</dt>, <dd>{value}</dd>])}</dl>;
}
