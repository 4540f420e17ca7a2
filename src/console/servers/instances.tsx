import { Play, RotateCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { InstanceInfo } from '@mcpctl/shared/api';
import { useAction } from '../api/hooks';
import { path, request } from '../api/request';
import { Button } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { formatSpan, plural, visible } from '../ui/format';
import { Card } from '../ui/layout';
import { ErrorNote } from '../ui/states';
import { toast } from '../ui/toast';
import { StateBadge } from './server-state';

function factsOf(instance: InstanceInfo): string {
  const { runtime, details, state, startedAt, restarts, callsInFlight, protocolVersion } = instance;
  const facts = [
    runtime,
    ...Object.entries(details).map(([name, value]) => `${name} ${String(value).slice(0, 40)}`),
    state === 'running' && startedAt && `up ${formatSpan(Date.now() - Date.parse(startedAt))}`,
    plural(restarts, 'restart'),
    callsInFlight > 0 && `${plural(callsInFlight, 'call')} in flight`,
    protocolVersion && `MCP\u00a0${protocolVersion}`,
  ];
  return visible(facts.filter(Boolean).join(' · '));
}

/** Without `instance`, the server has none yet. */
function Instance({ name, instance, onChange }: { name: string; instance?: InstanceInfo; onChange(): void }): VNode {
  const [asking, setAsking] = useState(false);
  const { state = 'stopped', callsInFlight = 0, message } = instance ?? {};
  const verb = state === 'stopped' ? 'start' : 'restart';
  const control = useAction(async () => {
    setAsking(false);
    await request(path`/api/v1/instances/${name}/${verb}`, { body: {} }).finally(onChange);
    toast(`${name} has ${verb}ed`);
  });
  return (
    <li class="instance">
      <div class="row">
        <StateBadge state={state} />
        <strong>{visible(name)}</strong>
        <span class="muted instance-facts">{instance ? factsOf(instance) : 'It starts with its next call.'}</span>
        <Button
          icon={verb === 'start' ? Play : RotateCw}
          busy={control.busy}
          onClick={() => (callsInFlight > 0 ? setAsking(true) : control.run())}
        >
          {verb === 'start' ? 'Start' : 'Restart'}
        </Button>
      </div>
      {control.error ? <ErrorNote error={control.error} /> : message && <p class="muted">{visible(message)}</p>}
      {asking && (
        <Dialog title={`Restart ${visible(name)}?`} onClose={() => setAsking(false)}>
          <div class="row">
            <span class="grow">That ends {plural(callsInFlight, 'call')} in flight with an error.</span>
            <Button kind="danger" onClick={() => control.run()}>
              Restart anyway
            </Button>
          </div>
        </Dialog>
      )}
    </li>
  );
}

export function Instances(props: { server: string; items: InstanceInfo[]; onChange(): void }): VNode {
  const { server, items, onChange } = props;
  return (
    <Card title="Instances" flush>
      <ul class="instances">
        {(items.length > 0 ? items : [undefined]).map((instance) => {
          const name = instance?.name ?? server;
          return <Instance key={name} name={name} instance={instance} onChange={onChange} />;
        })}
      </ul>
    </Card>
  );
}
