import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Approval } from '@mcpctl/shared/control-api';
import { toolName } from '../live/names';
import { CodeBlock } from '../ui/code-block';
import { Badge, type Tone } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { Difference } from '../ui/difference';
import { visible, visibleJson } from '../ui/format';
import { Card, Facts } from '../ui/layout';
import { Time } from '../ui/time';

const TONES: Partial<Record<Approval['state'], Tone>> = { approved: 'ok', rejected: 'bad' };

function Decision({ approval: { state, editedArguments } }: { approval: Approval }): VNode {
  return <Badge tone={TONES[state]}>{editedArguments ? `${state}, edited` : state}</Badge>;
}

function Details({ approval, onClose }: { approval: Approval; onClose(): void }): VNode {
  const { id, user, project, decidedBy, reason, editedArguments } = approval;
  const asked = visibleJson(approval.arguments);
  return (
    <Dialog title={toolName(approval)} onClose={onClose}>
      <div class="stack">
        <Facts
          facts={{
            Decision: <Decision approval={approval} />,
            'Decided by': decidedBy,
            Reason: reason && visible(reason),
            Caller: user,
            Project: project,
            Id: id,
          }}
        />
        {editedArguments ? (
          <Difference before={asked} after={visibleJson(editedArguments)} />
        ) : (
          <CodeBlock label="Arguments" text={asked} />
        )}
      </div>
    </Dialog>
  );
}

export function Decisions({ items }: { items: Approval[] }): VNode {
  const [opened, setOpened] = useState<Approval>();
  return (
    <Card title="Recent decisions" flush>
      <table class="table">
        <thead>
          <tr>
            <th>Asked</th>
            <th>Tool</th>
            <th>Decision</th>
            <th class="wide-only">Caller</th>
            <th class="wide-only">Decided by</th>
            <th class="fill wide-only">Reason</th>
          </tr>
        </thead>
        <tbody>
          {items.map((approval) => (
            <tr key={approval.id} class="clickable" onClick={() => setOpened(approval)}>
              <td class="muted">
                <Time time={approval.createdAt} />
              </td>
              <td class="narrow-fill">
                <button type="button" class="row-link">
                  {toolName(approval)}
                </button>
              </td>
              <td>
                <Decision approval={approval} />
              </td>
              <td class="wide-only">{approval.user}</td>
              <td class="wide-only">{approval.decidedBy}</td>
              <td class="fill muted wide-only">{visible(approval.reason ?? '')}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {opened && <Details approval={opened} onClose={() => setOpened(undefined)} />}
    </Card>
  );
}
