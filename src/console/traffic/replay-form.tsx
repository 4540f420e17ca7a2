import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ReplayReply, ReplayRequest } from '@mcpctl/shared/console-api';
import type { PluginInfo } from '@mcpctl/shared/proxymodels';
import { useAction, useLoad, type Loaded } from '../api/hooks';
import { request } from '../api/request';
import { Button, Field, withValue } from '../ui/controls';
import { visible } from '../ui/format';
import { ErrorNote } from '../ui/states';

export type ProxyModels = Loaded<{ items: PluginInfo[] }>;

/** Polled, because the user may be writing one. */
export const useProxyModels = (): ProxyModels => useLoad('/local/proxymodels', { everyMs: 5000 });

export function ProxyModelOptions({ models, current }: { models: ProxyModels; current?: string }): VNode {
  const usable = models.value?.items.filter(({ status }) => status !== 'failed').map(({ name }) => name) ?? [];
  const names = current && !usable.includes(current) ? [current, ...usable] : usable;
  return (
    <>
      {names.map((name) => (
        <option key={name} value={name}>
          {visible(name)}
        </option>
      ))}
    </>
  );
}

interface ReplayProps {
  source: Pick<ReplayRequest, 'call' | 'correction'>;
  initial: { intent: string | null; budget?: number; proxyModel?: string };
  onReply(reply: ReplayReply): void;
}

export function ReplayForm({ source, initial, onReply }: ReplayProps): VNode {
  const [intent, setIntent] = useState(initial.intent ?? '');
  const [budget, setBudget] = useState(String(initial.budget ?? ''));
  const [proxyModel, setProxyModel] = useState(initial.proxyModel ?? 'default');
  const models = useProxyModels();
  const replay = useAction(async () => {
    const body: ReplayRequest = { ...source, intent, proxyModel, ...(budget && { budget: Number(budget) }) };
    onReply(await request<ReplayReply>('/local/console/replay', { body }));
  });
  const first = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => first.current?.select(), []);
  return (
    <>
      <form
        class="replay"
        aria-label="Replay"
        onSubmit={(event) => {
          event.preventDefault();
          replay.run();
        }}
      >
        <Field label="Intent">
          <input ref={first} value={intent} placeholder="None" onInput={withValue(setIntent)} />
        </Field>
        <Field label="Budget">
          <input type="number" min={200} value={budget} placeholder="As it was" onInput={withValue(setBudget)} />
        </Field>
        <Field label="Proxy model">
          <select value={proxyModel} onChange={withValue(setProxyModel)}>
            <ProxyModelOptions models={models} current={proxyModel} />
          </select>
        </Field>
        <Button kind="primary" type="submit" busy={replay.busy}>
          Run
        </Button>
      </form>
      <ErrorNote error={replay.error} />
      <ErrorNote error={models.error} retry={models.reload} />
    </>
  );
}
