import { atLength } from './forms';
import { countEach } from '../../aggregate';
import type { Document } from '../document';
import type { Ranking } from '../rank/rank';
import { shownText } from '../split/escapes';
import type { Group } from '../split/items';
import { clip, countBelow, sectionRange } from '../split/spans';
import { tokensUpTo } from '../tokens';

type Form = 'at length' | 'as a line';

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

/** The items chosen for a response, and the room that is left for more. They are written in the document's order. */
export class Sheet {
  left: number;
  readonly entries = new Map<number, Entry>();
  private readonly groups = new Set<Group>();
  private starts: number[] | undefined;

  /** With `isPassage`, records too run on without their numbers, and gaps say what they hold. */
  constructor(
    private readonly document: Document,
    private readonly room: number,
    private readonly similar?: Map<number, number>,
    private readonly isPassage = false,
  ) {
    this.left = room;
  }

  /** The most tokens that this item's text could take. */
  roomFor(index: number): number {
    return this.roomForEntry(index) - ENTRY_TOKENS;
  }

  /** Adds or replaces an item's entry; false where there is no text or no room. */
  put(index: number, form: Form, shown: string | undefined): boolean {
    if (shown === undefined) return false;
    const { similar, document } = this;
    const item = document.items[index]!;
    const text = shown + (similar?.has(index) ? ` [+${similar.get(index)} similar]` : '');
    const isWhole = form === 'at length' && shown === shownText(document.text, item);
    const available = this.roomForEntry(index);
    const cost = tokensUpTo(text, available) + (isWhole && this.runsOn(index) ? 1 : ENTRY_TOKENS);
    if (cost > available) return false;
    this.groups.add(item.group);
    this.entries.set(index, { form, text, isWhole, cost });
    this.left = available - cost;
    return true;
  }

  /** Adds as much of an item as there is room for, and at most `most` tokens. */
  putExcerpt(index: number, most = Infinity, coverage?: Ranking['coverage']): boolean {
    const room = Math.min(most, this.roomFor(index));
    return this.put(index, 'at length', atLength(this.document, this.document.items[index]!, room, coverage));
  }

  /** Adds an item as it stands, after the lines that it stands under. */
  putWhole(index: number): boolean {
    const { items, text } = this.document;
    const item = items[index]!;
    if (this.entries.get(index)?.isWhole) return true;
    const parent = item.parent && countBelow((this.starts ??= items.map(({ start }) => start)), item.parent.start);
    return (parent === undefined || this.putWhole(parent)) && this.put(index, 'at length', shownText(text, item));
  }

  /** Such as "3 at length, 20 as a line". */
  tally(): string {
    const counts = countEach([...this.entries.values()].map(({ form }) => form));
    return [...counts].map(([form, count]) => `${count} ${form}`).join(', ');
  }

  lines(): string[] {
    const { items, text: source } = this.document;
    const indexes = [...this.entries.keys()].sort((a, b) => a - b);
    const gaps = indexes.filter((index) => !this.entries.has(index + 1)).length;
    const labelsRoom = Math.floor(Math.min(MAX_GAP_LABELS, this.room / 200) / Math.max(1, gaps));
    const written: string[] = [];
    indexes.forEach((index, at) => {
      const item = items[index]!;
      const { text, isWhole } = this.entries.get(index)!;
      const previous = indexes[at - 1] ?? -1;
      if (isWhole && this.runsOn(index)) {
        written[written.length - 1] += source.slice(items[previous]!.end, item.start) + text;
        return;
      }
      written.push(...this.gap(previous + 1, index, labelsRoom));
      if (items[previous]?.group !== item.group) written.push(...headingOf(item.group));
      // On a line of its own, the first line keeps its indentation in step with the others.
      written.push(item.group.indented ? text : `§${index + 1}${/^\s|\n/.test(text) ? '\n' : ' '}${text}`);
    });
    return indexes.length ? [...written, ...this.gap(indexes.at(-1)! + 1, items.length, labelsRoom)] : [];
  }

  private runsOn(index: number): boolean {
    const before = this.document.items[index - 1];
    const item = this.document.items[index]!;
    if (!before || !this.entries.get(index - 1)?.isWhole || this.similar?.has(index - 1)) return false;
    if (item.start - before.end > JOINT_CHARS) return false;
    return this.isPassage || (!item.fields && !before.fields && item.group === before.group);
  }

  private roomForEntry(index: number): number {
    const { group } = this.document.items[index]!;
    const needsHeading = !this.groups.has(group) && !this.runsOn(index);
    const heading = needsHeading ? tokensUpTo(`${headingOf(group).join('\n')}\n`, this.room) : 0;
    return this.left + (this.entries.get(index)?.cost ?? 0) - heading;
  }

  private gap(from: number, to: number, labelsRoom: number): string[] {
    const { items } = this.document;
    if (to <= from) return [];
    if (!this.isPassage && !items[from]!.group.indented) return ['[…]'];
    const labels = [...new Set(items.slice(from, to).map(({ group }) => group.label))].filter(Boolean);
    const named = labels.slice(0, labelsRoom).map((label) => clip(label, 60));
    const more = labels.length > named.length ? ` and ${labels.length - named.length} more` : '';
    return [`[… §${sectionRange(from, to - 1)}${named.length ? `: ${named.join('; ')}${more}` : ''}]`];
  }
}
