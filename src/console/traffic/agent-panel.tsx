import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { AgentView, LiveConnection } from '@mcpctl/shared/console-api';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { useLoad } from '../api/hooks';
import { path } from '../api/request';
import { clientName } from '../live/names';
import { address, setParams } from '../navigation/router';
import { TextPane } from '../text/text-pane';
import { Badge } from '../ui/controls';
import { formatCount, plural, visible } from '../ui/format';
import { Await } from '../ui/states';

function Offer({ view: { instructions, tools } }: { view: AgentView }): VNode {
  const tool = tools.find(({ name }) => name === address.value.params.get('tool'));
  const text = useMemo(() => (tool ? stringifyJson(tool, 2) : (instructions ?? '')), [tool, instructions]);
  return (
    <div class="sides offer">
      <div class="items" role="group" aria-label="Instructions and tools">
        <button class="item" aria-current={!tool} onClick={() => setParams({ tool: '' })}>
          <b>Instructions</b>
          <span class="muted small truncate">{visible(instructions?.slice(0, 200) ?? 'None')}</span>
        </button>
        <h3 class="line small muted items-head">{plural(tools.length, 'tool')}</h3>
        {tools.map((each) => (
          <button
            key={each.name}
            class="item"
            aria-current={each === tool}
            onClick={() => setParams({ tool: each.name })}
          >
            <b class="truncate">{visible(each.name)}</b>
            <span class="muted small truncate">{visible(String(each.description ?? '').slice(0, 200))}</span>
          </button>
        ))}
      </div>
      <TextPane label={tool ? 'Definition' : 'Instructions'} text={text} findKey="f" />
    </div>
  );
}

export function AgentPanel({ connection }: { connection: LiveConnection }): VNode {
  const url = path`/local/console/connections/${connection.id}/view`;
  const loaded = useLoad<AgentView>(url, { version: connection.proxyModel });
  return (
    <article class="pane detail" aria-label="What this agent sees">
      <header class="row detail-head ruled">
        <h2 class="truncate">What {clientName(connection)} sees</h2>
        <Badge tone={connection.switched ? 'accent' : 'neutral'}>{visible(connection.proxyModel)}</Badge>
        <span class="muted small grow truncate">
          {loaded.value && `About ${formatCount(loaded.value.tokens)} tokens before its first call`}
        </span>
      </header>
      <Await loaded={loaded}>{(view) => <Offer view={view} />}</Await>
    </article>
  );
}
