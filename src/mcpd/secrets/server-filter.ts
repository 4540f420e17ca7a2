// The one place where credentials are taken out of what a server sends. All that lies behind it handles masked data.
import { LRUCache } from 'lru-cache';
import { MASK } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { MASKED, MASKED_NOTE } from '@mcpctl/shared/mcp/masked';
import { metaOf, withMeta } from '@mcpctl/shared/mcp/protocol';
import type { ExactInteger } from '@mcpctl/shared/rpc/json';
import { fieldsOf, isFields, listOf, type Fields, type Message } from '@mcpctl/shared/rpc/messages';
import { inSlices, type Steps } from '@mcpctl/shared/rpc/slices';
import type { Span } from './finder';
import { mapJson, mapLargeJson, type LargeJsonMapper } from './map-json';
import { replaceSpans, type Mask } from './mask';
import { digestOf, passageAt } from './passages';

/** In a result's `_meta`, from here to the call path, which takes it off: the digests of the masked passages. */
export const PASSAGES = 'mcpctl/passages';
export const MAX_PASSAGES = 1000;

/** In `data`, the keys are the server's own too. A `schema` may have a property of any name. */
type Place = 'protocol' | 'named' | 'schema' | 'data';

const PLACES = new Map<string, Place>([
  ...['structuredContent', 'data', 'input'].map((field): [string, Place] => [field, 'data']),
  ...['inputSchema', 'outputSchema', 'requestedSchema'].map((field): [string, Place] => [field, 'schema']),
  ...['tools', 'prompts'].map((field): [string, Place] => [field, 'named']),
]);
/** The fields whose values the protocol or JSON Schema prescribes. */
const PROTOCOL_WORDS = new Set(
  `jsonrpc method type mimeType role level status resultType mode protocolVersion supportedVersions code audience
   cacheScope taskSupport progressToken requestId required format $schema $ref`.split(/\s+/),
);
/** What a server hands out to get it back unchanged, and the field in which it comes back. */
const HANDLES = new Map([
  ['nextCursor', 'cursor'],
  ['requestState', 'requestState'],
  ['taskId', 'taskId'],
  ['uri', 'uri'],
]);

const isBinary = (text: string, field: string, parent: Fields): boolean =>
  (field === 'blob' || (field === 'data' && 'mimeType' in parent)) && !/[^\w+/=\r\n-]/.test(text);

/** Masks one message. */
class MessageMapper implements LargeJsonMapper<Place> {
  passages: Set<string> | undefined;

  constructor(
    private readonly mask: Mask,
    private readonly onHandle: (field: string, masked: string, original: string) => void,
  ) {}

  key(key: string, place: Place): string {
    return place === 'data' ? this.mask.text(key) : this.mask.word(key);
  }

  enter(field: string, place: Place): Place {
    return place === 'data' || place === 'schema' ? place : (PLACES.get(field) ?? place);
  }

  leaf(leaf: string | number | ExactInteger, field: string, place: Place, parent: Fields): unknown {
    const isWord = place !== 'data' && PROTOCOL_WORDS.has(field);
    const name = field === 'value' && typeof parent.name === 'string' ? parent.name : field;
    if (typeof leaf !== 'string') return isWord ? leaf : this.mask.number(leaf, name);
    if (isWord) return this.mask.word(leaf);
    if (place === 'named' && field === 'name') return this.mask.isInName(leaf) ? MASK : leaf;
    return this.replace(leaf, this.mask.spans(leaf, name), field, place, parent);
  }

  *longText(text: string, field: string, place: Place, parent: Fields): Steps<unknown> {
    return this.replace(text, yield* this.mask.spansInSlices(text), field, place, parent);
  }

  private replace(leaf: string, spans: Span[], field: string, place: Place, parent: Fields): string {
    if (spans.length === 0) return leaf;
    // Clients reject an image or a blob that is not base64 any more.
    if (isBinary(leaf, field, parent)) return replaceSpans(leaf, spans, (found) => found.replace(/[^\r\n=]/g, 'X'));
    const masked = replaceSpans(leaf, spans);
    if (place !== 'data' && HANDLES.has(field)) this.onHandle(HANDLES.get(field)!, masked, leaf);
    this.notePassages(masked, spans, field);
    return masked;
  }

  private notePassages(masked: string, spans: Span[], field: string): void {
    this.passages ??= new Set();
    let shift = 0;
    for (const [start, end] of spans.slice(0, MAX_PASSAGES)) {
      if (this.passages.size === MAX_PASSAGES) return;
      this.passages.add(passageAt(masked, start + shift, field));
      shift += MASK.length - (end - start);
    }
  }
}

/** Takes the credentials out of all that one run of a server sends. */
export class ServerFilter {
  /** The handles that held a credential, by field and masked form. */
  private handles: LRUCache<string, string> | undefined;

  /** `masks` gives the current ones, since Secrets and tokens change while a server runs. */
  constructor(
    private readonly masks: () => Mask[],
    private readonly note: (text: string) => void,
  ) {}

  line(text: string): string {
    return this.masks().reduce((masked, mask) => mask.line(masked), text);
  }

  /** In place, because callers tell errors apart by their class. */
  error<Failure>(error: Failure): Failure {
    for (let each: unknown = error, depth = 0; each instanceof Error && depth < 5; each = each.cause, depth++) {
      for (const field of ['message', 'stack', ...(each instanceof McpctlError ? ['hint'] : [])]) {
        const text: unknown = Reflect.get(each, field);
        if (typeof text === 'string') Reflect.defineProperty(each, field, { value: this.line(text), writable: true });
      }
    }
    return error;
  }

  /** Any value that the server sent as a message. It is not copied where there is nothing to mask. */
  message(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => (isFields(item) ? this.message(item) : item));
    if (!isFields(value)) return value;
    let message = value;
    for (const mask of this.masks()) if (!mask.isEmpty) message = this.maskMessage(message, mask);
    return message;
  }

  /** As `message`, without blocking the event loop. */
  async largeMessage(value: unknown): Promise<unknown> {
    if (!isFields(value)) return this.message(value);
    let message = value;
    for (const mask of this.masks().filter(({ isEmpty }) => !isEmpty)) {
      const mapper = new MessageMapper(mask, this.keepHandle);
      message = this.marked(
        message,
        (await inSlices(mapLargeJson<Place>(message, 'protocol', mapper))) as Fields,
        mapper,
      );
    }
    return message;
  }

  /** Gives the server its own cursor, state, task id or URI back where it was masked on the way in. */
  outgoing(message: Message): Message {
    const { handles } = this;
    if (!handles || !message.params) return message;
    const params = { ...message.params };
    for (const field of HANDLES.values())
      if (typeof params[field] === 'string') params[field] = handles.get(`${field} ${params[field]}`) ?? params[field];
    return { ...message, params };
  }

  private readonly keepHandle = (field: string, masked: string, original: string): void => {
    this.handles ??= new LRUCache({ maxSize: 4_000_000, sizeCalculation: ({ length }) => length + 100 });
    this.handles.set(`${field} ${masked}`, original);
  };

  private maskMessage(message: Fields, mask: Mask): Fields {
    const mapper = new MessageMapper(mask, this.keepHandle);
    return this.marked(message, mapJson<Place>(message, 'protocol', mapper) as Fields, mapper);
  }

  /** Says in a result that it was masked. */
  private marked(message: Fields, mapped: Fields, mapper: MessageMapper): Fields {
    if (mapped === message) return message;
    // An id goes to nobody but the server, which must get its own back.
    const masked: Fields = 'id' in message ? { ...mapped, id: message.id } : mapped;
    if (masked.result === message.result || !isFields(masked.result)) return masked;

    const digests = [...(mapper.passages ?? [])].map(digestOf);
    const mark = (result: Fields): Fields =>
      withMeta(result, { [MASKED]: MASKED_NOTE, [PASSAGES]: [...digests, ...listOf(metaOf(result)[PASSAGES])] });
    const result = mark(this.withoutMaskedNames(masked.result));
    // A task of 2026-07-28 holds the tool's result.
    if ('taskId' in result && isFields(result.result) && result.result !== fieldsOf(message.result).result)
      result.result = mark(result.result);
    return { ...masked, result };
  }

  /** A name is never changed, so one that holds a credential cannot be offered at all. */
  private withoutMaskedNames(result: Fields): Fields {
    const kept = { ...result };
    for (const list of ['tools', 'prompts']) {
      const items = listOf(result[list]);
      const named = items.filter((item) => fieldsOf(item).name !== MASK);
      if (named.length === items.length) continue;
      kept[list] = named;
      this.note(`left out ${items.length - named.length} of its ${list}, because the name holds a credential`);
    }
    return kept;
  }
}
