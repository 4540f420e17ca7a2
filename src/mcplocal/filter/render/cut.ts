import type { Document } from '../document';
import type { Selection } from '../rank/select';
import { asLine, atLength } from './excerpts';
import { layOut } from './layout';
import { outline, startOf } from './outline';
import { createSheet } from './sheet';
import { fitted, tokensUpTo } from './tokens';

export interface CutOptions {
  /** In o200k tokens, notes included; at least 200. */
  budget: number;
  /** Where the original is kept; absent for a preview. */
  stored?: { handle: string; pages: number };
  /** The text is a failure's message, so its start and end are kept whatever the intent. */
  isError?: boolean;
  /** A sentence for the last note. */
  remark?: string;
}

/** The first note, without the conditions. */
const HEADER_TOKENS = 60;

/** A message starts with what failed, and a traceback ends with it. */
function endsOf(document: Document, room: number): string[] {
  const last = document.items.length - 1;
  const sheet = createSheet(document, room / 2);
  if (last > 0)
    sheet.put(
      last,
      'at length',
      atLength(document, document.items[last]!, sheet.roomFor(last), () => 0),
    );
  return [startOf(document.text, room / 2), ...sheet.lines()];
}

function ruledOutOf(document: Document, { ruledOut = [], coverage }: Selection, room: number): string[] {
  const sheet = createSheet(document, room);
  for (const index of ruledOut) sheet.put(index, 'as a line', asLine(document, document.items[index]!, coverage));
  return sheet.size() ? [`[${sheet.size()} close matches that fail the conditions:]`, ...sheet.lines()] : [];
}

/** The response for a selection, or the outline where there is none. It is never over the budget. */
export function renderCut(document: Document, selection: Selection | undefined, options: CutOptions): string {
  const { budget, stored, isError, remark } = options;
  const footer = stored
    ? `[More: read_result with handle ${stored.handle} and a section, intent, query, or page (1-${stored.pages}) of the original.${remark ? ` ${remark}` : ''}]`
    : '';
  const source = `${stored ? `${stored.handle} has ` : ''}${document.text.length} characters (${document.format}) in ${document.items.length} sections (§)`;
  const note = selection?.note ? ` ${selection.note}` : '';
  const header = (what: string): string => `[mcpctl: ${source}.${note} ${what} [+N] marks N characters left out.]`;
  const cost = (lines: string[]): number => tokensUpTo(lines.join('\n'), budget * 2);

  const text = fitted(budget, (total) => {
    let room = Math.max(0, total - HEADER_TOKENS - cost([note, footer]));
    const message = isError ? endsOf(document, room * 0.4) : [];
    room = Math.max(0, room - cost(message));
    if (!selection?.order.length) {
      const reason = selection ? 'Nothing matches the intent' : 'No _intent was given';
      return [header(`${reason}, so this is the outline.`), ...message, ...outline(document, room), footer].join('\n');
    }
    const ruledOut = ruledOutOf(document, selection, room * 0.15);
    const sheet = layOut(document, selection, Math.max(0, room - cost(ruledOut)));
    const shown = `Shown: ${sheet.tally() || 'none'}; ${document.items.length - sheet.size()} left out.`;
    return [header(shown), ...message, ...sheet.lines(), ...ruledOut, footer].join('\n');
  });
  return text ?? [startOf(document.text, budget - cost([footer]) - 5), footer].join('\n');
}
