import type { VNode } from 'preact';
import type { InstanceInfo, List } from '@mcpctl/shared/api';
import { useLoad } from '../api/hooks';
import { query } from '../api/request';
import { href, address, setParams } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { Segmented } from '../ui/controls';
import { visible } from '../ui/format';
import { Page } from '../ui/layout';
import { Await, Failure, Note } from '../ui/states';
import { Instances } from './instances';
import { Logs } from './logs';
import { Tools } from './tools';

const POLL_MS = 2000;
const TABS = [
  ['logs', 'Logs'],
  ['tools', 'Try a tool'],
] as const;

export function ServerPage({ name }: { name: string }): VNode {
  const instances = useLoad<List<InstanceInfo>>(`/api/v1/instances${query({ server: name })}`, { everyMs: POLL_MS });
  const tab = address.value.params.get('tab') === 'tools' ? 'tools' : 'logs';
  const show = (chosen: string): void => setParams({ tab: chosen });
  useShortcuts('Server', [
    { keys: '1', label: 'Show the logs', run: () => show('logs') },
    { keys: '2', label: 'Try a tool', run: () => show('tools') },
  ]);
  const title = (
    <>
      <a class="muted crumb" href={href(['servers'])}>
        Servers
      </a>
      <span class="muted crumb"> / </span>
      {visible(name)}
    </>
  );
  const { error } = instances;
  return (
    <Page title={title} actions={<Segmented label="Section" value={tab} options={TABS} onChange={show} />}>
      {error?.code === 'not_found' ? (
        <Failure error={error} />
      ) : (
        <>
          {error?.code === 'forbidden' ? (
            <Note>{visible(error.fullMessage)}</Note>
          ) : (
            <div class="stack">
              <Await loaded={instances}>
                {({ items }) => <Instances server={name} items={items} onChange={instances.reload} />}
              </Await>
            </div>
          )}
          {tab === 'logs' ? <Logs server={name} /> : <Tools server={name} />}
        </>
      )}
    </Page>
  );
}
