// Decides how much of the room each selected item gets.
import type { Document } from '../document';
import { sizeOf } from '../split/spans';
import { asLine } from './forms';
import type { Matches } from './select';
import { Sheet } from './sheet';

/** An excerpt shorter than this says no more than a line. */
const LEAST_EXCERPT = 50;
const PINNED_SHARE = 0.12;
/** The share of the room for items at length. Where titles exist, a line says much, and lines get more. */
const TITLED_SHARE = 0.35;
const UNTITLED_SHARE = 0.85;
/** The most that the best items take at first. Later ones get their matching sentences, and more if room is left. */
const SHARES = [0.5, 0.3, 0.2, 0.2];
const LATER_SHARE = 0.08;

function putPinned({ items }: Document, sheet: Sheet, room: number): void {
  const pinned = [...items.keys()].filter((index) => items[index]!.pinned);
  for (const index of pinned.length <= 6 ? pinned : []) {
    if (sizeOf(items[index]!) / 3 <= sheet.left - room * (1 - PINNED_SHARE)) sheet.putWhole(index);
  }
}

/**
 * Subtrees are shown whole or not at all. Where the rows of a list are not marked, one may run on into the next item,
 * so a match brings its neighbours; and the first of its siblings is often the header.
 */
function putSubtrees(document: Document, { order, scores, coverage }: Matches, sheet: Sheet): void {
  const { items } = document;
  for (const [at, index] of order.entries()) {
    const item = items[index]!;
    if (at > 0 && scores[index]! < scores[order[0]!]! * 0.5) break;
    if (!sheet.putWhole(index)) {
      if (at === 0) sheet.putExcerpt(index, Infinity, coverage);
      break;
    }
    const first = item.parent ? items.indexOf(item.parent) + 1 : index;
    const near = at < SHARES.length ? [index + 1, index - 1, first] : [index + 1];
    for (const other of near)
      if (items[other] && (items[other].parent === item.parent || items[other].parent === item)) sheet.putWhole(other);
  }
}

/** For a look-up: the best matches at length, and the next ones as a line each. */
export function layOut(document: Document, selection: Matches, room: number): Sheet {
  const { items } = document;
  const { coverage, similar } = selection;
  const order = selection.order.slice(0, Math.ceil(room / 2));
  const strong = order.slice(0, selection.strong);
  const sheet = new Sheet(document, room, similar);
  const first = items[order[0]!]!;
  putPinned(document, sheet, room);
  if (first.group.indented) {
    putSubtrees(document, selection, sheet);
    return sheet;
  }

  function putLine(index: number): boolean {
    if (sheet.entries.get(index)?.form === 'at length') return true;
    return sheet.put(index, 'as a line', asLine(document, items[index]!, coverage));
  }

  function putAtLength(index: number, most = Infinity): boolean {
    const isWorthIt = Math.min(most, sheet.roomFor(index)) >= Math.min(LEAST_EXCERPT, sizeOf(items[index]!));
    return isWorthIt && sheet.putExcerpt(index, most, coverage);
  }

  const isTitled = !first.group.log && document.collectionOf(first)?.title !== undefined;
  const reserved = room * (1 - (isTitled ? TITLED_SHARE : UNTITLED_SHARE));
  const shareAt = (at: number): number => Math.max(LEAST_EXCERPT * 2, room * (SHARES[at] ?? LATER_SHARE));
  strong.every((index, at) => putAtLength(index, Math.min(sheet.left - reserved, shareAt(at))));
  order.every(putLine);
  strong.every((index) => putAtLength(index));
  return sheet;
}

/** For breadth: `first` whole, and then the document from its start, for at most `onward` tokens of the room. */
export function fill(
  document: Document,
  first: number[],
  { room, onward }: { room: number; onward: number },
  similar?: Map<number, number>,
): Sheet {
  const sheet = new Sheet(document, room, similar, true);
  putPinned(document, sheet, room);
  first.every((index) => sheet.putWhole(index) || sheet.left > room / 10);
  const floor = sheet.left - onward;
  const stop = document.items.findIndex((_, index) => sheet.left <= floor || !sheet.putWhole(index));
  const cutOff = document.items[stop];
  const left = Math.min(sheet.left - floor, sheet.left);
  if (cutOff && !cutOff.parent && left > room / 4) sheet.putExcerpt(stop, left);
  return sheet;
}
