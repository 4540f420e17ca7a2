import { McpctlError } from '@mcpctl/shared/errors';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { API_METHODS } from '@mcpctl/shared/resources/api-limits';
import type { OpenApiSource } from '@mcpctl/shared/resources/api-spec';
import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Compiled } from '../api';
import { freeName } from '../schema-builder';
import { compileTools, descriptionOf, safeName, Unusable, type Candidate } from '../tools';
import { assertServedAt, baseUrlOf, type UrlSources } from './base-url';
import { bodyInputs, swaggerBody } from './body-inputs';
import { Document } from './document';
import { Flattener } from './flatten';
import { isJsonType, isMediaType, type Input, type Operation, type Slot } from './operation';
import { parameterInputs, type Reserved } from './parameters';
import { climbs } from './path';
import { OpenApiInputs } from './schema';

/** The longest that all models' APIs take. */
const MAX_ARGUMENT_LENGTH = 64;
const ROOM_FOR_NUMBER = 6;

interface OpenApiJob extends UrlSources, Pick<OpenApiSource, 'include' | 'exclude' | 'methods'> {
  source: string | Uint8Array;
  reserved: Reserved;
}

interface Found extends Candidate {
  method: (typeof API_METHODS)[number];
  path: string;
  item: Fields;
  fields: Fields;
}

function operationsAt(path: string, item: Fields): Found[] {
  return API_METHODS.flatMap((method) => {
    const fields = item[method.toLowerCase()];
    if (!isFields(fields)) return [];
    const id = String(fields.operationId ?? '');
    const name = safeName(id) || safeName(`${method.toLowerCase()} ${path.replaceAll('{', ' by ')}`);
    const aliases = [id, path, ...listOf(fields.tags).map((tag) => `tag:${String(tag)}`)];
    return { key: `${method} ${path}`, name, aliases, method, path, item, fields };
  });
}

function findOperations(document: Document, notes: string[]): Found[] {
  return Object.entries(fieldsOf(document.root.paths)).flatMap(([path, item]) => {
    try {
      return path.startsWith('x-') ? [] : operationsAt(path, document.resolve(item));
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      notes.push(`left out ${path}: ${error.message}`);
      return [];
    }
  });
}

function acceptOf(document: Document, { responses, produces = document.root.produces }: Fields): string {
  const described = Object.entries(fieldsOf(responses)).flatMap(([status, given]) => {
    const { $ref } = fieldsOf(given);
    if (!status.startsWith('2')) return [];
    return Object.keys(fieldsOf(fieldsOf(typeof $ref === 'string' ? document.target($ref) : given).content));
  });
  const types = [...described, ...listOf(produces)].filter(isMediaType);
  return `${types.find(isJsonType) ?? types[0] ?? 'application/json'}, */*;q=0.5`;
}

function annotationsOf(method: string): Fields {
  if (['GET', 'HEAD', 'OPTIONS'].includes(method)) return { readOnlyHint: true };
  // A POST may create or cancel, so it keeps MCP's default: it may be destructive.
  if (method === 'POST') return { readOnlyHint: false };
  return { readOnlyHint: false, destructiveHint: true, idempotentHint: method !== 'PATCH' };
}

/** Of two inputs with one name, the later is named after its place too: `query_id`, `body_name`. */
function nameArguments(inputs: Input[]): (Input & Slot)[] {
  const taken = new Set(['_intent', '__proto__']);
  return inputs.map((input) => {
    const plain = safeName(input.name).slice(0, MAX_ARGUMENT_LENGTH) || 'value';
    const place = input.in === 'field' ? 'body' : input.in;
    const argument = freeName(
      taken.has(plain) ? `${place}_${plain}`.slice(0, MAX_ARGUMENT_LENGTH - ROOM_FOR_NUMBER) : plain,
      taken,
    );
    taken.add(argument);
    return { ...input, argument };
  });
}

function toolOf({ name, key, method, fields }: Found, inputs: (Input & Slot)[], flattener: Flattener): Tool {
  const builder = new OpenApiInputs(flattener);
  const properties = inputs.map(({ argument, schema }): [string, Fields] => [argument, builder.convert(schema)]);
  const required = inputs.filter((input) => input.required).map(({ argument }) => argument);
  const route = fields.deprecated === true ? `${key} (deprecated)` : key;
  return {
    name,
    description: [descriptionOf(fields.summary, fields.description), route].filter(Boolean).join('\n\n'),
    inputSchema: builder.finish(properties, required),
    annotations: annotationsOf(method),
  };
}

export function compileOpenApi(job: OpenApiJob): Compiled<Operation> & { baseUrl: string } {
  const document = new Document(job.source);
  const { root, isSwagger } = document;
  const baseUrl = baseUrlOf(document, job);
  const flattener = new Flattener(document);

  function build(found: Found): Compiled<Operation>['entries'][number] {
    const { method, item, fields } = found;
    // Some documents tell the operations of one path apart by a fragment.
    const path = found.path.split('#')[0]!.replace(/^\/?/, '/');
    if (climbs(path.split('?')[0]!)) throw new Unusable('its path has a "." or ".." segment');
    assertServedAt(baseUrl, fields.servers ?? item.servers, document, job);
    const all = [...listOf(item.parameters), ...listOf(fields.parameters)].map((each) => document.resolve(each));
    const declared = [...new Map(all.map((each) => [`${String(each.in)} ${String(each.name)}`, each])).values()];
    const requestBody = isSwagger
      ? swaggerBody(declared, fields.consumes ?? root.consumes)
      : document.resolve(fields.requestBody);
    const { body, inputs: ofBody } = bodyInputs(method === 'GET' || method === 'HEAD' ? {} : requestBody, flattener);
    const parameters = parameterInputs(path, declared, { flattener, isSwagger, reserved: job.reserved });
    const inputs = nameArguments([...parameters, ...ofBody]);
    const slots = inputs.map(({ schema: _schema, required: _required, ...slot }) => slot);
    const operation = { method, path, accept: acceptOf(document, fields), slots, body };
    return { tool: toolOf(found, inputs, flattener), operation };
  }

  const skipped: string[] = [];
  const allows = ({ method }: Found): boolean => job.methods?.includes(method) ?? true;
  const found = findOperations(document, skipped);
  if (found.length === 0 && skipped.length > 0)
    throw new McpctlError('invalid', skipped[0]!, 'Bundle the document into one file: no other is fetched.');
  const { entries, notes } = compileTools(found, { ...job, allows }, build);
  const unresolved = [...document.unresolved].map(
    (reference) => `"${reference}" is not in the document, and is not fetched`,
  );
  return { baseUrl, entries, notes: [...notes, ...skipped, ...unresolved] };
}
