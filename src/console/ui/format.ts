import { stringifyJson } from '@mcpctl/shared/rpc/json';

const NONE = '–';
const whole = new Intl.NumberFormat('en');
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });
const clock = new Intl.DateTimeFormat('en', { timeStyle: 'medium', hourCycle: 'h23' });
const day = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric' });

/** Characters that show as nothing, or that move the text around them. Tabs and line feeds are not among them. */
const HIDDEN = /(?![\t\n])[\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

const escapeUnits = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Untrusted text with each hidden character written as its escape, such as `\u202e`. */
export const visible = (text: string): string => text.replace(HIDDEN, escapeUnits);

export const hasHidden = (text: string): boolean => text.search(HIDDEN) !== -1;

/** Indented JSON that hides nothing, and parses to the same value. */
export const visibleJson = (value: unknown): string => visible(stringifyJson(value, 2));

export const formatCount = (count: number | null): string => (count === null ? NONE : whole.format(count));

/** `950`, `12.3K`, `4M` */
export const formatCompact = (count: number | null): string => (count === null ? NONE : compact.format(count));

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export function formatMs(ms: number | null): string {
  if (ms === null) return NONE;
  if (ms < 999.5) return `${Number(ms.toFixed(ms < 10 ? 1 : 0))} ms`;
  return ms < 60_000 ? `${Number((ms / 1000).toFixed(ms < 10_000 ? 2 : 1))} s` : formatSpan(ms);
}

/** `45s`, `4m 05s`, `2h 10m`, `3d` */
export function formatSpan(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(seconds / 3600);
  const two = (count: number): string => String(count % 60).padStart(2, '0');
  if (minutes === 0) return `${seconds}s`;
  if (hours === 0) return `${minutes}m ${two(seconds)}s`;
  return hours < 48 ? `${hours}h ${two(minutes)}m` : `${Math.floor(hours / 24)}d`;
}

/** `14:03:27`, in the browser's time zone. */
export const formatClock = (time: string | number): string => clock.format(new Date(time));

/** The clock, after the day unless that is today. */
export function formatTime(time: string | number): string {
  const date = new Date(time);
  return `${date.toDateString() === new Date().toDateString() ? '' : `${day.format(date)} `}${clock.format(date)}`;
}
