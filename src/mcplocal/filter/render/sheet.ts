import type { Document } from '../document';
import type { Group } from '../split/items';
import { clip } from '../split/spans';
import { tokensUpTo } from './tokens';

export type Form = 'at length' | 'as a line' | 'by id';

/** The items chosen for a response, and the room that is left for more. */
export interface Sheet {
  left(): number;
  formOf(index: number): Form | undefined;
  /** The most tokens that this item's text could take. */
  roomFor(index: number): number;
  /** Adds or replaces an item's entry; false where there is no text or no room. */
  put(index: number, form: Form, text: string | undefined): boolean;
  /** Such as "3 at length, 20 as a line". Totals and cursors are not counted as matches. */
  tally(): string;
  size(): number;
  lines(): string[];
}

/** The section number and the line end. */
const ENTRY_TOKENS = 5;

function headingOf({ label, header }: Group): string[] {
  return [label && `[in ${clip(label, 160)}]`, header && header.length <= 600 ? header : ''].filter(Boolean);
}

export function createSheet({ items }: Document, room: number, similar?: Map<number, number>): Sheet {
  const entries = new Map<number, { form: Form; line: string; cost: number }>();
  const groups = new Map<Group, number[]>();
  let left = room;

  function roomFor(index: number): number {
    const { group } = items[index]!;
    const heading = groups.has(group) ? 0 : tokensUpTo(`${headingOf(group).join('\n')}\n`, room);
    return left + (entries.get(index)?.cost ?? 0) - heading;
  }

  return {
    left: () => left,
    size: () => entries.size,
    formOf: (index) => entries.get(index)?.form,
    roomFor: (index) => roomFor(index) - ENTRY_TOKENS,
    put(index, form, text) {
      if (text === undefined) return false;
      const repeats = similar?.has(index) ? ` [+${similar.get(index)} similar]` : '';
      // On a line of its own, the first line keeps its indentation in step with the others.
      const line = `§${index + 1}${/^\s|\n/.test(text) ? '\n' : ' '}${text}${repeats}`;
      const available = roomFor(index);
      const cost = tokensUpTo(`${line}\n`, available);
      if (cost > available) return false;
      const { group } = items[index]!;
      if (!groups.has(group)) groups.set(group, []);
      if (!entries.has(index)) groups.get(group)!.push(index);
      entries.set(index, { form, line, cost });
      left = available - cost;
      return true;
    },
    tally() {
      const forms = [...entries].flatMap(([index, { form }]) => (items[index]!.pinned && entries.size > 1 ? [] : form));
      return [...new Set(forms)].map((form) => `${forms.filter((other) => other === form).length} ${form}`).join(', ');
    },
    lines() {
      return [...groups].flatMap(([group, indexes], at) => {
        const heading = headingOf(group);
        const ordered = group.log ? indexes.toSorted((a, b) => a - b) : indexes;
        return [...(at > 0 && !heading.length ? [''] : heading), ...ordered.map((index) => entries.get(index)!.line)];
      });
    },
  };
}
