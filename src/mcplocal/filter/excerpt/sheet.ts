import type { Document } from '../document';
import { shownText } from '../split/escapes';
import type { Group, Item } from '../split/items';
import { clip, countBelow } from '../split/spans';
import { tokensUpTo } from '../tokens';

export type Form = 'at length' | 'as a line';

/** The items chosen for a response, and the room that is left for more. They are written in the document's order. */
export interface Sheet {
  left(): number;
  formOf(index: number): Form | undefined;
  /** The most tokens that this item's text could take. */
  roomFor(index: number): number;
  /** Adds or replaces an item's entry; false where there is no text or no room. */
  put(index: number, form: Form, text: string | undefined): boolean;
  /** Adds an item as it stands, after the lines that it stands under. */
  putWhole(index: number): boolean;
  /** Such as "3 at length, 20 as a line". */
  tally(): string;
  size(): number;
  lines(): string[];
}

interface Entry {
  form: Form;
  text: string;
  isWhole: boolean;
  cost: number;
}

/** The section number, the line end and the mark of a gap. */
const ENTRY_TOKENS = 7;
/** Neighbours with no more than this between them are shown as one passage. */
const JOINT_CHARS = 200;
const MAX_GAP_LABELS = 30;

function headingOf({ label, header }: Group): string[] {
  return [label && `[in ${clip(label, 160)}]`, header && header.length <= 600 ? header : ''].filter(Boolean);
}

/** With `isPassage`, records too run on without their numbers, and gaps say what they hold. */
export function createSheet(document: Document, room: number, similar?: Map<number, number>, isPassage = false): Sheet {
  const { items, text: source } = document;
  const entries = new Map<number, Entry>();
  const groups = new Set<Group>();
  let starts: number[] | undefined;
  let left = room;

  const indexOf = (item: Item): number => countBelow((starts ??= items.map(({ start }) => start)), item.start);

  function runsOn(index: number): boolean {
    const [before, item] = [items[index - 1], items[index]!];
    if (!before || !entries.get(index - 1)?.isWhole || similar?.has(index - 1) || item.start - before.end > JOINT_CHARS)
      return false;
    return isPassage || (!item.fields && !before.fields && item.group === before.group);
  }

  function roomFor(index: number): number {
    const { group } = items[index]!;
    const heading = groups.has(group) || runsOn(index) ? 0 : tokensUpTo(`${headingOf(group).join('\n')}\n`, room);
    return left + (entries.get(index)?.cost ?? 0) - heading;
  }

  function put(index: number, form: Form, shown: string | undefined): boolean {
    if (shown === undefined) return false;
    const item = items[index]!;
    const text = shown + (similar?.has(index) ? ` [+${similar.get(index)} similar]` : '');
    const isWhole = form === 'at length' && shown === shownText(source, item);
    const available = roomFor(index);
    const cost = tokensUpTo(text, available) + (isWhole && runsOn(index) ? 1 : ENTRY_TOKENS);
    if (cost > available) return false;
    groups.add(item.group);
    entries.set(index, { form, text, isWhole, cost });
    left = available - cost;
    return true;
  }

  function putWhole(index: number): boolean {
    const item = items[index]!;
    if (entries.get(index)?.isWhole) return true;
    return (!item.parent || putWhole(indexOf(item.parent))) && put(index, 'at length', shownText(source, item));
  }

  function gap(from: number, to: number, labelsRoom: number): string[] {
    if (to <= from) return [];
    if (!isPassage && !items[from]!.group.indented) return ['[…]'];
    const labels = [...new Set(items.slice(from, to).map(({ group }) => group.label))].filter(Boolean);
    const named = labels.slice(0, labelsRoom).map((label) => clip(label, 60));
    const more = labels.length > named.length ? ` and ${labels.length - named.length} more` : '';
    return [`[… §${from + 1}${to - from > 1 ? `-${to}` : ''}${named.length ? `: ${named.join('; ')}${more}` : ''}]`];
  }

  function lines(): string[] {
    const indexes = [...entries.keys()].sort((a, b) => a - b);
    const gaps = indexes.filter((index) => !entries.has(index + 1)).length;
    const labelsRoom = Math.floor(Math.min(MAX_GAP_LABELS, room / 200) / Math.max(1, gaps));
    const written: string[] = [];
    indexes.forEach((index, at) => {
      const item = items[index]!;
      const { text, isWhole } = entries.get(index)!;
      const previous = indexes[at - 1] ?? -1;
      if (isWhole && runsOn(index)) {
        written[written.length - 1] += source.slice(items[previous]!.end, item.start) + text;
        return;
      }
      written.push(...gap(previous + 1, index, labelsRoom));
      if (items[previous]?.group !== item.group) written.push(...headingOf(item.group));
      // On a line of its own, the first line keeps its indentation in step with the others.
      written.push(item.group.indented ? text : `§${index + 1}${/^\s|\n/.test(text) ? '\n' : ' '}${text}`);
    });
    return indexes.length ? [...written, ...gap(indexes.at(-1)! + 1, items.length, labelsRoom)] : [];
  }

  return {
    left: () => left,
    size: () => entries.size,
    formOf: (index) => entries.get(index)?.form,
    roomFor: (index) => roomFor(index) - ENTRY_TOKENS,
    put,
    putWhole,
    lines,
    tally() {
      const forms = [...entries.values()].map(({ form }) => form);
      return [...new Set(forms)].map((form) => `${forms.filter((other) => other === form).length} ${form}`).join(', ');
    },
  };
}
