import { ITEM_CHARS, type Group, type Item } from './items';
import { linesOf, shareOf, slice } from './spans';

const LEVEL =
  /\b(TRACE|DEBUG|INFO|NOTICE|WARN(ING)?|ERROR|FATAL|CRITICAL)\b|\b(level|severity)"?[=:] ?"?(debug|info|warn|error)/;
const TIME = /^.{0,60}\d\d:\d\d:\d\d/;
const CONTINUATION = /^(\s|Caused by|Traceback|[\w.$]{0,200}(Error|Exception)\b)/;
const FAILURE = /\b(err(or)?|fatal|crit(ical)?|panic|severe|emerg|fail(ed|ure)?|traceback)\b|exception|\wError\b/i;

export function looksLikeLog(lines: string[]): boolean {
  const entries = lines.filter((line) => !CONTINUATION.test(line));
  return entries.length >= 5 && Math.max(shareOf(entries, LEVEL), shareOf(entries, TIME)) >= 0.6;
}

/** Whether records, such as JSON Lines, are log entries. */
export function looksLikeLogRecords(records: string[]): boolean {
  return shareOf(records, LEVEL) >= 0.9 && shareOf(records, /\d\d:\d\d:\d\d|\d{10}/) >= 0.9;
}

/** One item for each entry, with its stack trace. */
export function splitLog(text: string): Item[] {
  const group: Group = { label: '', log: true };
  const items: Item[] = [];
  for (const line of linesOf(text)) {
    if (line.start === line.end) continue;
    const last = items.at(-1);
    if (last && line.end - last.start < ITEM_CHARS * 4 && CONTINUATION.test(slice(text, line))) last.end = line.end;
    else items.push({ start: line.start, end: line.end, group });
  }
  return items;
}

/** What entries have in common that differ only in times, ids and amounts. An HTTP status is no amount. */
export function patternOf(entry: string): string {
  return entry.slice(0, 400).replace(/(?<!" )\b[a-f]*\d[\da-f]*\b|(?<!" \d{0,2})\d+/g, '0');
}

export function reportsFailure(entry: string): boolean {
  return FAILURE.test(entry.slice(0, 400)) || /" 5\d\d /.test(entry);
}
