import { z } from 'zod';
import { stringifyJson } from '../rpc/json';
import { isFields } from '../rpc/messages';
import { formatSize } from '../units';
import { API_METHODS, MAX_INLINE_DOCUMENT_BYTES } from './api-limits';
import { patterns, text, urlFault } from './fields';

const httpUrl = (advice = ''): typeof text =>
  text.superRefine((address, context) => {
    const message = urlFault(address, /^https?:$/, `an http(s):// URL${advice}`);
    // As an object, an issue does not abort, and so a union reports it in place of its own message.
    if (message) context.addIssue({ code: 'custom', message });
  });

const documentUrl = httpUrl(': mcpd reads no file, but "mcpctl create server NAME --openapi FILE" sends it one');

const document = z.preprocess(
  (given) => (isFields(given) ? stringifyJson(given) : given),
  z
    .string('must be the document itself, as text or as a mapping')
    .min(1, 'must not be empty')
    .refine((source) => !source.includes('\0'), 'must not contain a NUL character')
    .refine(
      (source) => Buffer.byteLength(source) <= MAX_INLINE_DOCUMENT_BYTES,
      `must be at most ${formatSize(MAX_INLINE_DOCUMENT_BYTES)}: serve a larger one, and give its url`,
    ),
);

const method = z.preprocess((given) => (typeof given === 'string' ? given.toUpperCase() : given), z.enum(API_METHODS));

const filters = {
  include: patterns.min(1, 'must not be empty').optional().describe('The operations to offer; all by default.'),
  exclude: patterns.optional().describe('The operations to leave out, even if included.'),
};

const openapiFields = z
  .strictObject({
    url: documentUrl.optional().describe('Where mcpd gets the document at each start.'),
    document: document.optional().describe('The document itself, JSON or YAML.'),
    baseUrl: httpUrl()
      .refine((address) => !address.includes('#'), 'must have no "#"')
      .optional()
      .describe("Where calls and credentials go; by default, the document's first server."),
    ...filters,
    methods: z.array(method, 'must be a list, such as [GET, POST]').min(1, 'must not be empty').optional(),
  })
  .refine((source) => (source.url === undefined) !== (source.document === undefined), 'needs either url or document');

const graphqlFields = z.strictObject({
  url: httpUrl().describe('The endpoint, which must allow introspection.'),
  ...filters,
  mutations: z.boolean().optional().describe('false offers only the queries.'),
});

export const openapi = z.union([documentUrl, openapiFields], 'must be a URL, or a mapping with url or document');
export const graphql = z.union([httpUrl(), graphqlFields], 'must be a URL, or a mapping with url');

export type OpenApiSource = z.infer<typeof openapiFields>;
export type GraphQlSource = z.infer<typeof graphqlFields>;
