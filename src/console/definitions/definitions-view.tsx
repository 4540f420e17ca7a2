import { Check, FileCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ChangedDefinition } from '@mcpctl/shared/control-api';
import { useAction } from '../api/hooks';
import { request } from '../api/request';
import { toolName } from '../live/names';
import { Badge, Button, singleClick } from '../ui/controls';
import { Difference } from '../ui/difference';
import { hasHidden, visibleJson } from '../ui/format';
import { Card, Page } from '../ui/layout';
import { Await, Empty, ErrorNote, Note } from '../ui/states';
import { toast } from '../ui/toast';
import { useWithheld } from './withheld';

const POLL_MS = 5000;

function Definition({ latest, onAccepted }: { latest: ChangedDefinition; onAccepted(): void }): VNode {
  // A server must not be able to swap the text between the reading and the click.
  const [shown, setShown] = useState(latest);
  const { server, change, hash, accepted, offered } = shown;
  const name = toolName(shown);
  const accept = useAction(async () => {
    await request('/api/v1/definitions/accept', { body: { server, hashes: [hash] } });
    toast(`${name} is accepted`);
    onAccepted();
  });
  const isStale = latest.hash !== hash;
  return (
    <Card title={name} actions={<Badge tone={change === 'new' ? 'accent' : 'warn'}>{change}</Badge>}>
      <div class="stack">
        {hasHidden(JSON.stringify(offered)) && (
          <Note tone="warn">
            It has characters that a model reads and a person would not see. They are spelt out here, as{' '}
            <code>\u…</code>
          </Note>
        )}
        <Difference before={accepted ? visibleJson(accepted) : ''} after={visibleJson(offered)} />
        <ErrorNote error={accept.error} />
        <div class="row">
          <span class="muted small grow truncate" title={hash}>
            Hash <code>{hash}</code>
          </span>
          {isStale && <Button onClick={() => setShown(latest)}>It has changed again: show that</Button>}
          <Button kind="primary" icon={Check} busy={accept.busy} disabled={isStale} onClick={singleClick(accept.run)}>
            Accept
          </Button>
        </div>
      </div>
    </Card>
  );
}

/** Isolated instances can each offer their own definition of one tool. */
function keyOf({ server, tool }: ChangedDefinition, at: number, all: ChangedDefinition[]): string {
  return `${server}/${tool} ${all.slice(0, at).filter((other) => other.server === server && other.tool === tool).length}`;
}

export function DefinitionsView(): VNode {
  const withheld = useWithheld(POLL_MS);
  return (
    <Page title="Definitions" about="A pinned server's new and changed tools are withheld until you accept them">
      <Await loaded={withheld}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon={FileCheck} title="No tool is withheld">
              <p>
                With <code>pinned: true</code> in a server's manifest, a tool whose definition changes is kept from
                agents, and its difference shows here.
              </p>
            </Empty>
          ) : (
            items.map((item, at) => (
              <Definition key={keyOf(item, at, items)} latest={item} onAccepted={withheld.reload} />
            ))
          )
        }
      </Await>
    </Page>
  );
}
