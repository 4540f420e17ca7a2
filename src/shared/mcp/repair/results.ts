// A client that meets a null or a stray block in a result shows its validator's complaint in place of the answer.
import { stringifyJson } from '../../rpc/json';
import { fieldsOf, isFields, type Fields } from '../../rpc/messages';
import type { ContentBlock, ToolResult } from '../types';
import { isFlag, isText, RESOURCE_FIELDS, withValidFields, type FieldTypes } from './fields';

const RESULT_FIELDS: FieldTypes = { isError: isFlag, _meta: isFields, structuredContent: (value) => value !== null };
const CONTENTS_FIELDS: FieldTypes = { mimeType: isText, text: isText, blob: isText, _meta: isFields };
const BLOCK_FIELDS: FieldTypes = { ...RESOURCE_FIELDS, resource: CONTENTS_FIELDS };

/** How images start in base64. One without its type would else reach the model as a wall of text. */
const IMAGE_STARTS = [
  ['iVBORw0KGgo', 'image/png'],
  ['/9j/', 'image/jpeg'],
  ['R0lGOD', 'image/gif'],
  ['UklGR', 'image/webp'],
] as const;

const isPlainText = (block: ContentBlock | null): boolean =>
  block?.type === 'text' &&
  typeof block.text === 'string' &&
  block.annotations === undefined &&
  block._meta === undefined;

const asText = (value: unknown): ContentBlock => ({
  type: 'text',
  text: typeof value === 'string' ? value : stringifyJson(value),
});

/** A block that no client would take becomes text, so that nothing of it is lost. */
function repairBlock(given: unknown): ContentBlock {
  if (!isFields(given)) return asText(given);
  const block = withValidFields(given, BLOCK_FIELDS) as ContentBlock;
  const { type, text, data, mimeType, uri, name } = block;
  if (type === 'text' || (type === undefined && isText(text)))
    return type && isText(text) ? block : { ...block, ...asText(text ?? (Object.keys(block).length > 2 ? given : '')) };
  if ((type === 'image' || type === 'audio') && isText(data)) {
    if (isText(mimeType)) return block;
    const known = IMAGE_STARTS.find(([start]) => String(data).startsWith(start));
    if (known && type === 'image') return { ...block, mimeType: known[1] };
  }
  if (type === 'resource_link' && isText(uri)) return isText(name) ? block : { ...block, name: uri };
  const contents = fieldsOf(block.resource);
  if (type === 'resource' && isText(contents.uri) && isText(contents.text ?? contents.blob)) return block;
  return asText(given);
}

/** The same object where nothing is wrong with it. */
export function repairToolResult(given: ToolResult): ToolResult {
  const result: ToolResult = withValidFields(given, RESULT_FIELDS);
  if (String(given.isError) === 'true') result.isError = true;
  const { content } = result;
  if (content === undefined || (Array.isArray(content) && content.every(isPlainText))) return result;
  const blocks = [content]
    .flat()
    .filter((block) => block !== null)
    .map(repairBlock);
  const isSame =
    Array.isArray(content) && blocks.length === content.length && blocks.every((block, at) => block === content[at]);
  return isSame ? result : { ...result, content: blocks };
}

/** For the result of `prompts/get` or `resources/read`. */
export function repairReadResult(given: Fields): Fields {
  const result = withValidFields(given, { description: isText, _meta: isFields });
  const { contents, messages } = result;
  if (Array.isArray(contents))
    return { ...result, contents: contents.filter(isFields).map((item) => withValidFields(item, CONTENTS_FIELDS)) };
  if (!Array.isArray(messages)) return result;
  const repaired = messages
    .filter(isFields)
    .flatMap((message) => [message.content].flat().map((block) => ({ ...message, content: repairBlock(block ?? '') })));
  return { ...result, messages: repaired };
}
