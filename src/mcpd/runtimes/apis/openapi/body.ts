import { randomUUID } from 'node:crypto';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { BadArguments } from '../arguments';
import { isMediaType, type RequestBody, type Slot } from './operation';
import { isGiven, isObject, joinPairs, pairsOf, textOf } from './styles';

interface Encoded {
  contentType: string;
  content: string | Uint8Array<ArrayBuffer>;
}

interface Part extends Partial<Encoded> {
  name: string;
  filename?: string;
}

type Filled = [Slot, unknown];

function fileOf({ argument }: Slot, value: unknown): Omit<Part, 'name'> & Pick<Encoded, 'content'> {
  const { text, base64, filename, contentType } =
    typeof value === 'string' ? fieldsOf({ text: value }) : fieldsOf(value);
  if ((typeof text === 'string') === (typeof base64 === 'string'))
    throw new BadArguments(`"${argument}" is a file, and needs either "text" or "base64"`);
  if (typeof base64 === 'string' && !/^[\w+/\s-]*(=\s*){0,2}$/.test(base64))
    throw new BadArguments(`"${argument}" has "base64" that is no base64`);
  if (isGiven(contentType) && !isMediaType(contentType))
    throw new BadArguments(`"${argument}" needs a "contentType" such as image/png`);
  return {
    content: typeof text === 'string' ? text : Buffer.from(String(base64), 'base64'),
    filename: isGiven(filename) ? textOf(filename) : undefined,
    contentType: isMediaType(contentType) ? contentType : undefined,
  };
}

function partsOf([slot, value]: Filled): Part[] {
  const { name, isFile, explode } = slot;
  if (!isFile && !explode) return pairsOf(slot, value, String).map(([key, content]) => ({ name: key, content }));
  return [value].flat().map((item) => {
    if (!isFile)
      return {
        name,
        content: textOf(item),
        contentType: slot.contentType ?? (isObject(item) ? 'application/json' : undefined),
      };
    const {
      content,
      filename = name,
      contentType = slot.contentType ?? 'application/octet-stream',
    } = fileOf(slot, item);
    return { name, content, filename, contentType };
  });
}

/** FormData cannot give a part a media type without making it a file. */
function multipart(parts: Part[]): Encoded {
  const boundary = `mcpctl-${randomUUID()}`;
  const quoted = (text: string): string => `"${text.replace(/["\\\r\n]/g, encodeURIComponent)}"`;
  const chunks = parts.flatMap(({ name, filename, contentType, content = '' }) => [
    `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`,
    filename === undefined ? '' : `; filename=${quoted(filename)}`,
    contentType ? `\r\nContent-Type: ${contentType}\r\n\r\n` : '\r\n\r\n',
    content,
    '\r\n',
  ]);
  const content = Buffer.concat([...chunks, `--${boundary}--\r\n`].map((chunk) => Buffer.from(chunk)));
  return { contentType: `multipart/form-data; boundary=${boundary}`, content };
}

function fieldsIn([slot, value]: Filled): Filled[] {
  if (!isObject(value)) throw new BadArguments(`"${slot.argument}" must be an object`);
  return Object.entries(value).map(([name, each]) => [{ ...slot, name }, each]);
}

/** `values` are the arguments for the body that the call has. In JSON a null is sent: it is how a field is cleared. */
export function encodeBody({ format, contentType, required }: RequestBody, values: Filled[]): Encoded | undefined {
  const whole = values.find(([slot]) => slot.in === 'body');
  if (!required && (values.length === 0 || whole?.[1] === null)) return undefined;
  if (format === 'json') {
    const value = whole ? whole[1] : Object.fromEntries(values.map(([{ name }, each]) => [name, each]));
    return { contentType, content: stringifyJson(value) };
  }
  if (format === 'binary') {
    const file = fileOf(...whole!);
    return { contentType: file.contentType ?? contentType, content: file.content };
  }
  if (typeof whole?.[1] === 'string' && format !== 'multipart') return { contentType, content: whole[1] };
  if (format === 'text') throw new BadArguments(`"${whole![0].argument}" must be text, in ${contentType}`);
  const fields = (whole ? fieldsIn(whole) : values).filter(([, value]) => isGiven(value));
  if (format === 'multipart') return multipart(fields.flatMap(partsOf));
  return { contentType, content: joinPairs(fields.flatMap(([slot, value]) => pairsOf(slot, value))) };
}
