// Decides how much of the room each selected item gets.
import type { Document } from '../document';
import type { Selection } from '../rank/select';
import { shownText } from '../split/escapes';
import { sizeOf } from '../split/spans';
import { asId, asLine, atLength } from './excerpts';
import { createSheet, type Sheet } from './sheet';

/** An excerpt shorter than this says no more than a line. */
const LEAST_EXCERPT = 50;
const PINNED_SHARE = 0.12;
/** The share of the room for items at length. Where titles exist, a line says much, and lines get more. */
const [TITLED_SHARE, UNTITLED_SHARE] = [0.45, 0.85];

/** The most that the best items take at first. Later ones get their matching sentences, and more if room is left. */
const SHARES = [0.5, 0.3, 0.2, 0.2];
const LATER_SHARE = 0.08;

function startSheet(document: Document, room: number, similar?: Map<number, number>): Sheet {
  const sheet = createSheet(document, room, similar);
  const pinned = [...document.items.keys()].filter((index) => document.items[index]!.pinned);
  for (const index of pinned.length <= 6 ? pinned : []) {
    const item = document.items[index]!;
    const spare = sheet.left() - room * (1 - PINNED_SHARE);
    if (sizeOf(item) / 3 <= spare) sheet.put(index, 'at length', shownText(document.text, item));
  }
  return sheet;
}

export function layOut(document: Document, selection: Selection, room: number): Sheet {
  const { items, text } = document;
  const { coverage, named, similar } = selection;
  const order = selection.order.slice(0, Math.ceil(room / 2));
  const strong = order.slice(0, selection.strong);
  let sheet = startSheet(document, room, similar);

  function putLine(index: number): boolean {
    return (
      sheet.formOf(index) === 'at length' ||
      sheet.put(index, 'as a line', asLine(document, items[index]!, coverage, named))
    );
  }

  function putAtLength(index: number, most = Infinity): boolean {
    const available = Math.min(most, sheet.roomFor(index));
    if (available < Math.min(LEAST_EXCERPT, sizeOf(items[index]!))) return false;
    return sheet.put(index, 'at length', atLength(document, items[index]!, available, coverage, named));
  }

  if (selection.complete) {
    if (order.every((index) => sheet.put(index, 'at length', shownText(text, items[index]!)))) return sheet;
    sheet = startSheet(document, room);
    if (order.every(putLine)) {
      strong.every((index) => putAtLength(index, room / 2));
      return sheet;
    }
    sheet = startSheet(document, room);
    const allNamed = order.every((index) => sheet.put(index, 'by id', asId(document, items[index]!)));
    // Where not even the ids fit, a few readable records say more than a part of the ids.
    if (!allNamed) sheet = startSheet(document, room);
    if (allNamed || !strong.length) {
      order.every(putLine);
      return sheet;
    }
  }

  const first = items[order[0] ?? -1];
  const isTitled = first && !first.group.log && document.collectionOf(first)?.title !== undefined;
  const reserved = room * (1 - (isTitled ? TITLED_SHARE : UNTITLED_SHARE));
  strong.every((index, at) =>
    putAtLength(
      index,
      Math.min(sheet.left() - reserved, Math.max(LEAST_EXCERPT * 2, room * (SHARES[at] ?? LATER_SHARE))),
    ),
  );
  order.every(putLine);
  strong.every((index) => putAtLength(index));
  return sheet;
}
