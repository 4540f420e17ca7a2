import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Flattener } from './flatten';
import { typesOf } from './keywords';
import { isJsonType, isMediaType, type RequestBody, type Input } from './operation';
import { styleOf } from './parameters';
import { writableProperties } from './schema';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const PREFERENCE: RequestBody['format'][] = ['json', 'form', 'multipart', 'text', 'binary'];

const FILE = {
  type: 'object',
  description: 'A file: give its content as either text or base64.',
  properties: Object.fromEntries(['text', 'base64', 'filename', 'contentType'].map((key) => [key, { type: 'string' }])),
  additionalProperties: false,
};

const isFile = (flat: Fields): boolean =>
  flat.type === 'file' || flat.format === 'binary' || Boolean(flat.contentMediaType && !flat.contentEncoding);

function formatOf(contentType: string, flat: Fields): RequestBody['format'] {
  const type = contentType.split(';')[0]!.trim().toLowerCase();
  if (type === FORM) return 'form';
  if (type === MULTIPART) return 'multipart';
  if (isFile(flat)) return 'binary';
  if (isJsonType(type) || type === '*/*' || type === 'application/*') return 'json';
  return /^text\/|xml$|yaml$|ndjson$|graphql$/.test(type) ? 'text' : 'binary';
}

/** The body parameters of 2.0, as a `requestBody` of 3. */
export function swaggerBody(parameters: Fields[], consumes: unknown): Fields {
  const types = listOf(consumes).map(String);
  const whole = parameters.find((each) => each.in === 'body');
  if (whole) {
    const offered = types.length > 0 ? types : ['application/json'];
    return { ...whole, content: Object.fromEntries(offered.map((type) => [type, { schema: whole.schema }])) };
  }
  const fields = parameters.filter((each) => each.in === 'formData');
  if (fields.length === 0) return {};
  const byName = (value: (field: Fields) => unknown): Fields =>
    Object.fromEntries(fields.map((field) => [field.name, value(field)]));
  const required = fields.filter((field) => field.required === true).map(({ name }) => name);
  const schema = { properties: byName((field) => field), required };
  const encoding = byName((field) => styleOf(field, 'query', true));
  const isMultipart = fields.some(isFile) || (types.includes(MULTIPART) && !types.includes(FORM));
  return { required: required.length > 0, content: { [isMultipart ? MULTIPART : FORM]: { schema, encoding } } };
}

function fieldInputs(flattener: Flattener, flat: Fields, encodings: Fields, body: RequestBody): Input[] {
  return writableProperties(flattener, flat).map(({ name, schema, required }) => {
    const encoding = fieldsOf(encodings[name]);
    const isList = schema.items !== undefined;
    const holdsFiles = body.format === 'multipart' && isFile(isList ? flattener.flatten(schema.items) : schema);
    const description = [schema.description, FILE.description].filter(Boolean).join(' ');
    return {
      in: 'field',
      name,
      ...styleOf(encoding, 'query', false),
      contentType: isMediaType(encoding.contentType) ? encoding.contentType : undefined,
      isFile: holdsFiles,
      schema: holdsFiles ? { ...(isList ? { type: 'array', items: FILE } : FILE), description } : schema,
      required: required && body.required,
    };
  });
}

/** The properties of a plain object become arguments beside the parameters; any other body is one argument. */
export function bodyInputs(requestBody: Fields, flattener: Flattener): { body?: RequestBody; inputs: Input[] } {
  const [chosen] = Object.entries(fieldsOf(requestBody.content))
    .map(([type, media]) => {
      const flat = flattener.flatten(fieldsOf(media).schema);
      return { type, flat, format: formatOf(type, flat), encodings: fieldsOf(fieldsOf(media).encoding) };
    })
    .sort((a, b) => PREFERENCE.indexOf(a.format) - PREFERENCE.indexOf(b.format));
  if (!chosen) return { inputs: [] };
  const { type, flat, format, encodings } = chosen;
  const usual = { json: 'application/json', text: 'text/plain' }[format as string] ?? 'application/octet-stream';
  const body = { format, contentType: isMediaType(type) ? type : usual, required: requestBody.required === true };

  // Alternatives that only say which properties are required leave the set of properties as it is.
  const alternatives = listOf(flat.oneOf ?? flat.anyOf).map((each) => flattener.flatten(each));
  const isOpen = flat.additionalProperties || flat.patternProperties || alternatives.some((each) => each.properties);
  const isStructured = format !== 'text' && format !== 'binary';
  const fields = isStructured && typesOf(flat).includes('object') ? fieldInputs(flattener, flat, encodings, body) : [];
  if (fields.length > 0 && (!isOpen || fields.some((field) => field.isFile))) return { body, inputs: fields };

  const description = requestBody.description ?? flat.description;
  const asText = { type: 'string', description: `${description ?? 'The body'} (as ${body.contentType})` };
  const schema = isStructured ? { ...flat, description } : format === 'text' ? asText : FILE;
  return {
    body,
    inputs: [{ in: 'body', name: 'body', style: 'form', explode: true, schema, required: body.required }],
  };
}
