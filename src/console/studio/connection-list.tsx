import { Pause, Play } from 'lucide-preact';
import type { VNode } from 'preact';
import type { LiveConnection } from '@mcpctl/shared/console-api';
import { useAction } from '../api/hooks';
import { path, request } from '../api/request';
import { clientName } from '../live/names';
import { covers, paused, withConnection } from '../live/pause';
import { connections } from '../live/store';
import { ProxyModelOptions, useProxyModels, type ProxyModels } from '../traffic/replay-form';
import { Button, withValue } from '../ui/controls';
import { visible } from '../ui/format';
import { ErrorNote } from '../ui/states';
import { toast } from '../ui/toast';
import { setPause } from '../pause/pause-controls';

function Connection({ connection, models }: { connection: LiveConnection; models: ProxyModels }): VNode {
  const { id, project, proxyModel, switched } = connection;
  const name = clientName(connection);
  const isHeld = covers(paused.value, id);
  const switchModel = useAction(async (chosen: string) => {
    const url = path`/local/console/connections/${id}/proxy-model`;
    const now = await request<LiveConnection>(url, { method: 'PUT', body: { proxyModel: chosen || null } });
    toast(`${name} now uses ${now.proxyModel}`);
  });
  return (
    <div class="studio-connection">
      <div class="truncate">
        <div class="truncate">{name}</div>
        <div class="muted small truncate">{visible(project ?? 'No project')}</div>
      </div>
      <select
        aria-label={`Proxy model of ${name}`}
        class={switched ? 'switched' : ''}
        value={switched ? proxyModel : ''}
        onChange={withValue(switchModel.run)}
      >
        <option value="">{switched ? "Back to the project's" : visible(proxyModel)}</option>
        <optgroup label="Switch to">
          <ProxyModelOptions models={models} current={proxyModel} />
        </optgroup>
      </select>
      <Button
        icon={isHeld ? Play : Pause}
        label={`${isHeld ? 'Resume' : 'Pause'} ${name}`}
        pressed={isHeld}
        onClick={() => setPause((now) => withConnection(now, id, !isHeld))}
      />
      <ErrorNote error={switchModel.error} />
    </div>
  );
}

export function ConnectionList(): VNode {
  const models = useProxyModels();
  const open = [...connections.value.values()].filter(({ endedAt }) => !endedAt);
  return (
    <section aria-label="Agents">
      <h3 class="line small muted items-head">Agents and their proxy models</h3>
      {open.map((connection) => (
        <Connection key={connection.id} connection={connection} models={models} />
      ))}
      {open.length === 0 && <p class="small muted items-none">No agent is connected.</p>}
      <ErrorNote error={models.error} retry={models.reload} />
    </section>
  );
}
