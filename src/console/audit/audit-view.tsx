import './audit.css';
import { Radio, RefreshCw, ScrollText, ShieldCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AuditEntry, List } from '@mcpctl/shared/api';
import type { Verdict } from '@mcpctl/shared/control-api';
import { useLoad, useStream, type Loaded } from '../api/hooks';
import { query } from '../api/request';
import { address, setParams } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { Button } from '../ui/controls';
import { plural } from '../ui/format';
import { Page } from '../ui/layout';
import { Await, Empty } from '../ui/states';
import { EntryDetails } from './entry-details';
import { EntryTable } from './entry-table';
import { filterOf, Filters, type Filter } from './filters';
import { VerifyDialog } from './verify-dialog';

const PAGE_SIZE = 100;
const MAX_FOLLOWED = 300;

/** Newest first. */
function useEntries(
  filter: Filter,
  before: string | null,
  follow: boolean,
): Loaded<AuditEntry[]> & { hasOlder: boolean } {
  // One more than is shown tells whether there is another page.
  const page = useLoad<List<AuditEntry>>(
    follow ? null : `/api/v1/audit${query({ ...filter, before, limit: PAGE_SIZE + 1 })}`,
  );
  const live = useStream<AuditEntry>(
    follow ? `/api/v1/audit/follow${query({ ...filter, limit: PAGE_SIZE })}` : null,
    MAX_FOLLOWED,
  );
  if (!follow) {
    const items = page.value?.items;
    return { ...page, value: items?.slice(0, PAGE_SIZE), hasOlder: (items?.length ?? 0) > PAGE_SIZE };
  }
  // An entry that came as pending comes again with its outcome.
  const latest = live.value && [...new Map(live.value.map((entry) => [entry.id, entry])).values()];
  const value = latest?.sort((a, b) => Number(b.id) - Number(a.id));
  return { ...live, value, hasOlder: (live.value?.length ?? 0) >= PAGE_SIZE };
}

export function AuditView(): VNode {
  const { params } = address.value;
  const filter = filterOf(params);
  const before = params.get('before');
  const chosen = /^\d{1,17}$/.exec(params.get('entry') ?? '')?.[0] ?? null;
  const follow = params.has('follow') && !filter.until && !before;
  const entries = useEntries(filter, before, follow);
  const seesAll = useLoad<Verdict>('/api/v1/auth/can-i?verb=get&kind=audit').value?.allowed;
  const [verifying, setVerifying] = useState(false);

  const toggleFollow = (): void => setParams(follow ? { follow: '' } : { follow: 1, before: '', until: '' });
  const turnTo = (id = ''): void => setParams({ before: id, follow: '', entry: '' }, { replace: false });
  useShortcuts('Audit', [
    { keys: 'f', label: 'Follow, or stop', run: toggleFollow },
    { keys: 'r', label: 'Refresh', run: entries.reload },
  ]);
  const actions = (
    <>
      <Button icon={RefreshCw} label="Refresh" onClick={entries.reload} />
      <Button icon={Radio} pressed={follow} onClick={toggleFollow}>
        Follow
      </Button>
      <Button icon={ShieldCheck} onClick={() => setVerifying(true)}>
        Verify chain
      </Button>
    </>
  );
  const isFiltered = Object.keys(filter).length > 0;
  return (
    <Page title="Audit" about="Every call, change and refusal" actions={actions} flush>
      <Filters filter={filter} />
      <div class="audit-split">
        <div key={query({ ...filter, before })} class="scroller audit-list">
          <Await loaded={entries}>
            {(items) =>
              items.length > 0 ? (
                <EntryTable entries={items} chosen={chosen} />
              ) : (
                <Empty icon={ScrollText} title={isFiltered ? 'No entry fits the filter' : 'No entries'}>
                  {isFiltered && 'A filter matches the whole value, such as tools/call for an action. '}
                  {follow && 'New ones show as they come.'}
                </Empty>
              )
            }
          </Await>
        </div>
        {chosen && <EntryDetails id={chosen} listed={entries.value?.find(({ id }) => id === chosen)} />}
      </div>
      <footer class="row toolbar audit-foot">
        <span class="muted small grow">
          {entries.value && `${plural(entries.value.length, 'entry', 'entries')}${follow ? ', live' : ''}. `}
          {seesAll === false && !filter.user && "These are your own. Other users' need the right to get audit."}
        </span>
        <Button disabled={!before} onClick={() => turnTo()}>
          Newest
        </Button>
        <Button disabled={!entries.hasOlder} onClick={() => turnTo(entries.value?.at(-1)?.id)}>
          Older
        </Button>
      </footer>
      {verifying && <VerifyDialog onClose={() => setVerifying(false)} />}
    </Page>
  );
}
