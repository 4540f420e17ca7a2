import { createParser } from 'eventsource-parser';
import { McpctlError } from '../../errors';
import { LARGE_MESSAGE_BYTES, maxMessageBytes, maxValues, messageTooLarge } from '../../limits';
import { Pace } from '../../rpc/inbox';
import { parseJson } from '../../rpc/json';
import { parseLargeJson } from '../../rpc/large-parse';

/** How much of a body that holds no message is kept, for the error that quotes it. */
const MAX_KEPT_CHARS = 256 * 1024;

/** One event of a stream, or the whole of a JSON body. */
export interface BodyPart {
  event?: string;
  text: string;
  /** Undefined where the text is not JSON. */
  value: unknown;
}

async function partOf(text: string, event?: string): Promise<BodyPart> {
  if (text.length > maxMessageBytes()) throw messageTooLarge('the answer');
  try {
    if (text.length <= LARGE_MESSAGE_BYTES) return { event, text, value: parseJson(text) };
    const limits = { what: 'the answer', maxValues: maxValues('answer') };
    return { event, text, value: await parseLargeJson(Buffer.from(text), limits) };
  } catch (error) {
    if (error instanceof McpctlError) throw error;
    return { event, text, value: undefined };
  }
}

/** The body of a server's HTTP reply. Servers mislabel theirs, so the first character decides between JSON and events. */
export class ReplyBody {
  /** For resuming an event stream. */
  lastEventId: string | undefined;
  retryMs: number | undefined;
  /** The text of a body that was neither, such as a proxy's page. Empty where it is too long to keep. */
  otherText = '';

  constructor(private readonly response: Response) {}

  async *parts(): AsyncGenerator<BodyPart> {
    const chunks = this.chunks();
    try {
      let start = '';
      while (start === '') {
        const { done, value } = await chunks.next();
        if (done) return;
        start = value.trimStart();
      }
      yield* /^[{[]/.test(start) ? this.json(start, chunks) : this.events(start, chunks);
    } finally {
      await chunks.return();
    }
  }

  private async *chunks(): AsyncGenerator<string, void> {
    const decoder = new TextDecoder();
    for await (const chunk of this.response.body ?? []) yield decoder.decode(chunk, { stream: true });
  }

  private async *json(start: string, chunks: AsyncIterable<string>): AsyncGenerator<BodyPart> {
    const limit = maxMessageBytes();
    let text = start;
    for await (const chunk of chunks) {
      text += chunk;
      if (text.length > limit) throw messageTooLarge('the answer');
    }
    const whole = await partOf(text);
    const lines = whole.value === undefined ? text.trim().split(/\r?\n(?=\{)/) : [];
    if (lines.length < 2) return yield whole;
    for (const line of lines) yield partOf(line);
  }

  private async *events(start: string, chunks: AsyncIterable<string>): AsyncGenerator<BodyPart> {
    const ready: { data: string; event?: string }[] = [];
    const pace = new Pace();
    let seen: string | undefined = '';
    const parser = createParser({
      maxBufferSize: maxMessageBytes(),
      onEvent: (event) => {
        seen = undefined;
        if (event.id) this.lastEventId = event.id;
        if (event.data) ready.push(event);
      },
      onRetry: (ms) => (this.retryMs = ms),
      onError: ({ type }) => {
        if (type === 'max-buffer-size-exceeded') throw messageTooLarge('the answer');
      },
    });
    async function* feed(chunk: string): AsyncGenerator<BodyPart> {
      if (seen !== undefined) seen = seen.length < MAX_KEPT_CHARS ? seen + chunk : undefined;
      parser.feed(chunk);
      for (const { data, event } of ready.splice(0)) {
        yield partOf(data, event);
        await pace.count();
      }
    }
    yield* feed(start);
    for await (const chunk of chunks) yield* feed(chunk);
    // Some servers leave out the blank line after their last event.
    yield* feed('\n\n');
    this.otherText = seen?.trim() ?? '';
  }
}
