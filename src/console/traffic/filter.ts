import type { CallSummary } from '@mcpctl/shared/console-api';

/** An empty value filters nothing. */
type CallFilter = Record<'connection' | 'search' | 'state', string>;

// The list is filtered anew in each frame that brings a call.
const searchTexts = new WeakMap<CallSummary, string>();

function searchText(call: CallSummary): string {
  let text = searchTexts.get(call);
  if (!text) searchTexts.set(call, (text = `${call.server ?? ''}/${call.tool} ${call.intent ?? ''}`.toLowerCase()));
  return text;
}

/** The call to follow: the last that has ended. A script ends after its calls, and is listed before them. */
export function newestOf(calls: CallSummary[]): CallSummary | undefined {
  const hasEnded = ({ state }: CallSummary): boolean => state !== 'running';
  const last = calls.findLast(hasEnded) ?? calls.at(-1);
  const script = last?.parent ? calls.findLast(({ id }) => id === last.parent) : undefined;
  return script && hasEnded(script) ? script : last;
}

/** Every word of the search must be in the server, the tool or the intent. */
export function filterCalls(calls: CallSummary[], { connection, search, state }: CallFilter): CallSummary[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (!connection && !state && words.length === 0) return calls;
  return calls.filter(
    (call) =>
      (!connection || call.connection === connection) &&
      (!state || call.state === state) &&
      words.every((word) => searchText(call).includes(word)),
  );
}
