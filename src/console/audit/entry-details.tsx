import { SearchX, X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AuditEntry, List } from '@mcpctl/shared/api';
import { useLoad } from '../api/hooks';
import { setParams } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { parseTyped } from '../ui/arguments';
import { CodeBlock } from '../ui/code-block';
import { Button } from '../ui/controls';
import { formatMs, visible, visibleJson } from '../ui/format';
import { Facts } from '../ui/layout';
import { Await, Empty, Note } from '../ui/states';
import { Outcome } from './entry-table';
import { changeFilter, type FilterName } from './filters';

function Entry({ entry }: { entry: AuditEntry }): VNode {
  const filtering = (name: FilterName & keyof AuditEntry): VNode | null => {
    const value = entry[name];
    return value === null ? null : (
      <button type="button" class="filter-link" title="Filter by this" onClick={() => changeFilter({ [name]: value })}>
        {visible(value)}
      </button>
    );
  };
  // Long arguments were cut, and are then no JSON.
  const parsed = parseTyped(entry.arguments ?? '');
  return (
    <div class="stack">
      <Facts
        facts={{
          Outcome: <Outcome outcome={entry.outcome} />,
          Time: entry.time,
          Took: entry.durationMs !== null && formatMs(entry.durationMs),
          User: filtering('user'),
          Action: filtering('action'),
          Server: filtering('server'),
          Target: filtering('target'),
          Project: filtering('project'),
          Connection: filtering('connection'),
          'Request id': filtering('requestId'),
          Address: entry.address && visible(entry.address),
        }}
      />
      {entry.error && <Note tone="warn">{visible(entry.error)}</Note>}
      {entry.arguments && (
        <CodeBlock label="Arguments" text={parsed.problem ? entry.arguments : visibleJson(parsed.value)} />
      )}
    </div>
  );
}

/** `listed` is the entry, where the list has it. A link can name one that has left its page since. */
export function EntryDetails({ id, listed }: { id: string; listed?: AuditEntry }): VNode {
  const fetched = useLoad<List<AuditEntry>>(listed ? null : `/api/v1/audit?limit=1&before=${BigInt(id) + 1n}`);
  const close = (): void => setParams({ entry: '' });
  useShortcuts('Audit', [{ keys: 'Escape', label: 'Close the entry', run: close }]);
  return (
    <aside class="audit-details" aria-label="Entry">
      <header class="row card-head">
        <h2>Entry {id}</h2>
        <Button kind="ghost" icon={X} label="Close" onClick={close} />
      </header>
      <div class="card-body">
        <Await loaded={listed ? { ...fetched, value: { items: [listed] } } : fetched}>
          {({ items: [entry] }) =>
            entry?.id === id ? (
              <Entry entry={entry} />
            ) : (
              <Empty icon={SearchX} title="There is no such entry">
                It has expired, or it is not yours to see.
              </Empty>
            )
          }
        </Await>
      </div>
    </aside>
  );
}
