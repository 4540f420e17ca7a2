import { RotateCw, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Correction, ReplayReply } from '@mcpctl/shared/console-api';
import { useAction, useLoad } from '../api/hooks';
import { path, request } from '../api/request';
import { toolName } from '../live/names';
import { correctionsVersion } from '../live/store';
import { difference } from '../text/difference';
import { SideBySide } from '../text/side-by-side';
import { Arguments, Intent } from '../traffic/call-panel';
import { Figures } from '../traffic/figures';
import { ReplayForm } from '../traffic/replay-form';
import { choose } from '../traffic/split';
import { Badge, Button } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { formatTime, visible } from '../ui/format';
import { useShortcuts } from '../ui/shortcuts';
import { Await, ErrorNote, Note } from '../ui/states';

const urlOf = (id: string): string => path`/local/console/corrections/${id}`;

function DeleteDialog({ id, onClose }: { id: string; onClose(): void }): VNode {
  const remove = useAction(async () => {
    await request(urlOf(id), { method: 'DELETE' });
    correctionsVersion.value++;
    choose('studio', [], { replace: true });
  });
  return (
    <Dialog title="Delete this correction?" onClose={onClose}>
      <div class="stack">
        <ErrorNote error={remove.error} />
        <div class="row">
          <span class="grow">Its texts and its note cannot be brought back.</span>
          <Button kind="danger" busy={remove.busy} onClick={() => remove.run()}>
            Delete
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

function Content({ correction }: { correction: Correction }): VNode {
  const { id, original, edited, note } = correction;
  const [replaying, setReplaying] = useState(false);
  const [deleting, setDeleting] = useState(false);
  const [last, setLast] = useState<ReplayReply>();
  const replay = replaying ? last : undefined;
  const made = replay ? (replay.delivered?.text ?? original ?? '') : correction.delivered;
  const { places, rough } = useMemo(() => difference(made, edited), [made, edited]);
  const toggleReplay = (): void => setReplaying(!replaying && original !== null);
  useShortcuts('Studio', [{ keys: 'r', label: 'Replay', run: toggleReplay }]);
  return (
    <article class="pane detail" aria-label="Correction">
      <header class="row detail-head">
        <h2 class="truncate">{toolName(correction)}</h2>
        <Badge>{visible(correction.proxyModel)}</Badge>
        <span class="muted small grow truncate">{formatTime(correction.time)}</span>
        <Button icon={RotateCw} pressed={replaying} disabled={original === null} onClick={toggleReplay}>
          Replay
        </Button>
        <Button icon={Trash2} label="Delete the correction" onClick={() => setDeleting(true)} />
      </header>
      <div class="stack detail-top">
        <Intent text={correction.intent} />
        <Arguments value={correction.arguments} />
        {note && <Note>{visible(note)}</Note>}
        {replaying && <ReplayForm source={{ correction: id }} initial={correction} onReply={setLast} />}
        {replay?.trace.warnings.map((warning) => (
          <Note tone="warn">{visible(warning)}</Note>
        ))}
      </div>
      {replay && <Figures {...replay} />}
      <SideBySide
        left={{ label: replay ? 'Replayed' : 'From the proxy model', text: made }}
        right={{ label: 'Your edit', text: edited }}
        places={places}
        kind="change"
        note={rough && 'Too much differs to compare by words: marked from the first change to the last.'}
      />
      {deleting && <DeleteDialog id={id} onClose={() => setDeleting(false)} />}
    </article>
  );
}

export function CorrectionPanel({ id }: { id: string }): VNode {
  return <Await loaded={useLoad<Correction>(urlOf(id))}>{(value) => <Content key={id} correction={value} />}</Await>;
}
