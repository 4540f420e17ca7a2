import './servers.css';
import { SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { List } from '@mcpctl/shared/api';
import type { ProfileSpec } from '@mcpctl/shared/resources/profile-spec';
import { runtimeOf, type Server, type ServerStatus } from '@mcpctl/shared/resources/server';
import type { Resource } from '@mcpctl/shared/resources/types';
import { useLoad } from '../api/hooks';
import { href, navigate, address, setParams } from '../navigation/router';
import { formatCount, visible } from '../ui/format';
import { Page } from '../ui/layout';
import { contains, SearchBox } from '../ui/search-box';
import { Await, Empty } from '../ui/states';
import { ServerPage } from './server-page';
import { NoServers, StateBadge } from './server-state';

const POLL_MS = 3000;

type Row = Resource<{ description?: string }, ServerStatus> & { runs: string };

function ServerTable({ rows }: { rows: Row[] }): VNode {
  return (
    <div class="scroller">
      <table class="table server-table">
        <thead>
          <tr>
            <th>Name</th>
            <th>State</th>
            <th class="wide-only">Runtime</th>
            <th class="number">Tools</th>
            <th class="number wide-only">Restarts</th>
            <th class="fill">About</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ metadata: { name }, spec, status, runs }) => (
            <tr key={name} class="clickable" onClick={() => navigate(href(['servers', name]))}>
              <td>
                <a class="row-link" href={href(['servers', name])} onClick={(event) => event.stopPropagation()}>
                  {name}
                </a>
              </td>
              <td>{status && <StateBadge state={status.state} />}</td>
              <td class="muted wide-only">{runs}</td>
              <td class="number">{formatCount(status?.tools ?? null)}</td>
              <td class="number wide-only">{formatCount(status?.restarts ?? null)}</td>
              <td class="fill muted">{visible(status?.message ?? spec.description ?? '')}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function ServerList(): VNode {
  const servers = useLoad<List<Server>>('/api/v1/servers', { everyMs: POLL_MS });
  // Whoever may not list profiles still sees the servers.
  const profiles = useLoad<List<Resource<ProfileSpec, ServerStatus>>>(servers.value ? '/api/v1/profiles' : null, {
    everyMs: POLL_MS,
  });
  const filter = address.value.params.get('q') ?? '';
  const search = <SearchBox view="Servers" label="Filter servers" value={filter} onInput={(q) => setParams({ q })} />;
  return (
    <Page title="Servers" about="A stopped server starts with its next call" actions={search} flush>
      <Await loaded={servers}>
        {({ items }) => {
          const all: Row[] = [
            ...items.map((server) => ({ ...server, runs: runtimeOf(server.spec) })),
            ...(profiles.value?.items ?? []).map((profile) => ({
              ...profile,
              runs: `profile of ${profile.spec.server}`,
            })),
          ];
          const rows = all
            .filter(({ metadata, status }) => contains(`${metadata.name} ${status?.state}`, filter))
            .toSorted((a, b) => a.metadata.name.localeCompare(b.metadata.name));
          if (rows.length > 0) return <ServerTable rows={rows} />;
          return all.length === 0 ? (
            <NoServers />
          ) : (
            <Empty icon={SearchX} title="No server fits the filter">
              It looks at names and states.
            </Empty>
          );
        }}
      </Await>
    </Page>
  );
}

export function ServersView(): VNode {
  const [, name] = address.value.segments;
  return name ? <ServerPage key={name} name={name} /> : <ServerList />;
}
