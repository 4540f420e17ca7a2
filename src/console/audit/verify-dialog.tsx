import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ChainReport } from '@mcpctl/shared/audit-api';
import { useAction } from '../api/hooks';
import { query, request } from '../api/request';
import { CodeBlock } from '../ui/code-block';
import { Button, Field, withValue } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { formatCount, plural } from '../ui/format';
import { Facts } from '../ui/layout';
import { ErrorNote, Note } from '../ui/states';

function Report({ report }: { report: ChainReport }): VNode {
  const { ok, entries, unsealed, unsigned, expiredThrough, head, givenHead, problemCount, problems } = report;
  const checked = plural(entries, 'entry', 'entries');
  return (
    <>
      <Note tone={ok ? 'ok' : 'bad'}>
        {ok
          ? `The chain is intact: ${checked} checked.`
          : `The chain is broken: ${plural(problemCount, 'problem')} in ${checked}.`}
      </Note>
      <Facts
        facts={{
          'Head, to keep elsewhere': head && <code>{head}</code>,
          'The earlier head': givenHead,
          'Too new for a seal': unsealed > 0 && formatCount(unsealed),
          'Older than the key, not checked': unsigned > 0 && formatCount(unsigned),
          'Expired up to entry': expiredThrough,
        }}
      />
      {problems.length > 0 && <CodeBlock label="Problems" text={problems.map(({ message }) => message).join('\n')} />}
    </>
  );
}

export function VerifyDialog({ onClose }: { onClose(): void }): VNode {
  const [head, setHead] = useState('');
  const [report, setReport] = useState<ChainReport>();
  const verify = useAction(async () => {
    setReport(undefined);
    setReport(await request<ChainReport>(`/api/v1/audit/verify${query({ head: head.trim() })}`, { body: {} }));
  });
  return (
    <Dialog title="Verify the audit log" onClose={onClose}>
      <div class="stack">
        <p class="muted">
          mcpd reads the whole log, and finds entries that were altered, inserted or deleted. It needs an admin.
        </p>
        <Field label="An earlier head (optional)" help="Only with one can it tell that the end of the log was cut off.">
          <input class="mono" value={head} onInput={withValue(setHead)} />
        </Field>
        <div class="row">
          <Button kind="primary" busy={verify.busy} onClick={() => verify.run()}>
            Verify
          </Button>
        </div>
        <ErrorNote error={verify.error} />
        {report && <Report report={report} />}
      </div>
    </Dialog>
  );
}
