import { McpctlError } from '@mcpctl/shared/errors';
import type { Document } from '../document';
import { slice } from '../split/spans';
import { unknownName } from './unknown';

/** The first and the last item that a section's number, a range such as `3-9`, or a label stands for. */
export function rangeOf({ items }: Document, section: string): [number, number] {
  const [, from, to = from] = /^§?(\d+)(?:\s*-\s*§?(\d+))?$/.exec(section.trim()) ?? [];
  let first = Number(from) - 1;
  let last = Number(to) - 1;
  if (from === undefined) {
    const name = section.trim().toLowerCase();
    const labels = items.map((item) => item.group.label.toLowerCase());
    const isExact = (label: string): boolean => label === name || label.split(' > ').includes(name);
    const matches = labels.some(isExact) ? isExact : (label: string) => label.includes(name);
    last = first = labels.findIndex(matches);
    if (first < 0)
      throw unknownName('section', section, [...new Set(items.map((item) => item.group.label))].filter(Boolean));
    while (last + 1 < items.length && matches(labels[last + 1]!)) last++;
  }
  if (!items[first] || !items[last] || last < first) {
    throw new McpctlError('invalid', `there is no section ${section}`, `Sections run from 1 to ${items.length}.`);
  }
  return [first, last];
}

/** As it stands in the original. */
export function findSection(read: Document, section: string): string {
  const document = read.markup ?? read;
  const [first, last] = rangeOf(document, section);
  return slice(document.text, { start: document.items[first]!.start, end: document.items[last]!.end });
}
