import { Check, Pencil, Timer, Undo2, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { MASK } from '@mcpctl/shared/api';
import type { Approval, PassphraseState } from '@mcpctl/shared/control-api';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { useAction, useLoad } from '../api/hooks';
import { path, request } from '../api/request';
import { toolName } from '../live/names';
import { parseArguments } from '../ui/arguments';
import { CodeBlock } from '../ui/code-block';
import { Badge, Button, singleClick, withValue } from '../ui/controls';
import { formatSpan, plural, visibleJson } from '../ui/format';
import { JsonEditor } from '../ui/json-editor';
import { Card } from '../ui/layout';
import { ErrorNote, Note } from '../ui/states';
import { Time, useNow } from '../ui/time';
import { toast } from '../ui/toast';

const MAX_REASON_LENGTH = 1000;
const URGENT_MS = 60_000;

function TimeLeft({ until }: { until: string }): VNode {
  const left = Date.parse(until) - useNow();
  return (
    <Badge tone={left < URGENT_MS ? 'bad' : 'warn'}>
      <Timer size={12} aria-hidden /> {formatSpan(left)} left
    </Badge>
  );
}

export function ApprovalCard({ approval, onDecided }: { approval: Approval; onDecided(): void }): VNode {
  const { id, user, project, createdAt, expiresAt } = approval;
  const original = useMemo(() => visibleJson(approval.arguments), [id]);
  const [draft, setDraft] = useState<string>();
  const [reason, setReason] = useState('');
  const [passphrase, setPassphrase] = useState('');
  const needsPassphrase = useLoad<PassphraseState>('/api/v1/approval-passphrase').value?.isSet;
  const parsed = useMemo(() => (draft === undefined ? undefined : parseArguments(draft)), [draft]);
  // What is shown is masked, so it is sent only if it differs: without an edit, the caller's own arguments run.
  const edited =
    parsed?.value && stringifyJson(parsed.value) !== stringifyJson(approval.arguments) ? parsed.value : undefined;
  const name = toolName(approval);

  const decide = useAction(async (action: 'approve' | 'reject') => {
    const body = {
      reason: reason.trim() || undefined,
      ...(action === 'approve' && { arguments: edited, passphrase: passphrase || undefined }),
    };
    const { state } = await request<Approval>(path`/api/v1/approvals/${id}/${action}`, { body }).catch((error) => {
      // This card is about to go, and its error with it.
      if (error.code === 'conflict') toast(`The call of ${name} was not waiting any more`, 'bad');
      throw error;
    });
    toast(`The call of ${name} is ${state}`);
    onDecided();
  });

  return (
    <Card title={name} actions={<TimeLeft until={expiresAt} />}>
      <div class="stack approval">
        <div class="row">
          <span class="muted grow">
            <strong>{user}</strong> asked at <Time time={createdAt} />
            {project && ` in project ${project}`} · {plural(original.split('\n').length, 'line')} of arguments · {id}
          </span>
          <Button
            kind="ghost"
            icon={draft === undefined ? Pencil : Undo2}
            onClick={() => setDraft(draft === undefined ? original : undefined)}
          >
            {draft === undefined ? 'Edit arguments' : 'Discard the edit'}
          </Button>
        </div>
        {draft === undefined ? (
          <CodeBlock label="Arguments" text={original} />
        ) : (
          <JsonEditor label="Arguments" text={draft} problem={parsed?.problem} onInput={setDraft} />
        )}
        {draft?.includes(MASK) && (
          <Note tone="warn">
            {MASK} stands for a secret. Edited arguments cannot hold either: take it out, or approve without an edit.
          </Note>
        )}
        <ErrorNote error={decide.error} />
        <div class="row">
          <input
            class="approval-reason"
            aria-label="Reason"
            placeholder="Reason (optional)"
            title="It goes into the audit log, and with a rejection to the caller"
            maxLength={MAX_REASON_LENGTH}
            value={reason}
            onInput={withValue(setReason)}
          />
          {needsPassphrase && (
            <input
              type="password"
              autocomplete="off"
              aria-label="Approval passphrase"
              placeholder="Approval passphrase"
              value={passphrase}
              onInput={withValue(setPassphrase)}
            />
          )}
          <Button kind="danger" icon={X} disabled={decide.busy} onClick={singleClick(() => decide.run('reject'))}>
            Reject
          </Button>
          <Button
            kind="primary"
            icon={Check}
            disabled={decide.busy || Boolean(parsed?.problem)}
            onClick={singleClick(() => decide.run('approve'))}
          >
            {edited ? 'Approve with the edit' : 'Approve'}
          </Button>
        </div>
      </div>
    </Card>
  );
}
