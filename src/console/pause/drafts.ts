// Edits live here and not in a component, so that neither another view nor a failure loses one.
import { computed, signal } from '@preact/signals';
import type { CallSummary, ReleaseReply, ReleaseRequest } from '@mcpctl/shared/console-api';
import { request } from '../api/request';
import { held } from '../live/store';
import { toast } from '../ui/toast';

export interface Draft {
  call: CallSummary;
  /** Undefined while only the note was written. */
  text?: string;
  note: string;
  sending?: boolean;
}

export const drafts = signal<Draft[]>([]);

/** Call ids restart with mcplocal. */
const isSame = (one: CallSummary, other: CallSummary): boolean =>
  one.id === other.id && one.startedAt === other.startedAt;

export const draftOf = (call: CallSummary): Draft | undefined => drafts.value.find((draft) => isSame(draft.call, call));

/** Edits whose responses were released unedited. */
export const unsent = computed(() =>
  drafts.value.filter(({ call, sending }) => !sending && !held.value.some((other) => isSame(call, other))),
);

export function discard(call: CallSummary): void {
  drafts.value = drafts.value.filter((draft) => !isSame(draft.call, call));
}

export function edit(call: CallSummary, change: Partial<Draft>): void {
  const draft = { call, note: '', ...draftOf(call), ...change };
  discard(call);
  if (draft.text !== undefined || draft.note) drafts.value = [...drafts.value, draft];
}

/** Releases a response with its edit, if it has one. */
export async function release(call: CallSummary): Promise<void> {
  const draft = draftOf(call);
  const body: ReleaseRequest = { text: draft?.text, note: draft?.note || undefined };
  edit(call, { sending: true });
  try {
    const { correction, warning } = await request<ReleaseReply>(`/local/console/calls/${call.id}/release`, { body });
    discard(call);
    if (warning) toast(warning, 'warn');
    else if (correction) toast('Released with your edit, which is kept as a correction');
  } finally {
    edit(call, { sending: false });
  }
}

addEventListener('beforeunload', (event) => {
  if (drafts.peek().length > 0) event.preventDefault();
});
