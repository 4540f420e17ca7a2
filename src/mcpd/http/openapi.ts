import { z } from 'zod';
import { ERROR_CODES } from '@mcpctl/shared/errors';
import { REQUEST_ID_HEADER } from '@mcpctl/shared/request-id';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { VERSION } from '@mcpctl/shared/version';
import type { Access } from '../policy/access';
import { inputSchemaOf } from '@mcpctl/shared/resources/json-schema';
import { schemaOf } from '@mcpctl/shared/resources/manifest-schema';
import { urlOf, type Route, type BodySchema } from './route';

const errorBody = z.object({
  error: z.string(),
  code: z.enum(Object.keys(ERROR_CODES)),
  hint: z.string(),
  issues: z
    .array(z.object({ document: z.int(), path: z.array(z.union([z.string(), z.int()])), message: z.string() }))
    .optional(),
});

const reference = (name: string): Fields => ({ $ref: `#/components/schemas/${name}` });

const jsonSchemaOf = (schema: z.ZodType): Fields => inputSchemaOf(schema, 'draft-2020-12');

function describeShape(shape: BodySchema): Fields {
  if (shape instanceof z.ZodType) return jsonSchemaOf(shape);
  if (!Array.isArray(shape)) return reference(shape.kind);
  const items = { anyOf: shape.map(({ kind }) => reference(kind)) };
  return { type: 'object', required: ['items'], properties: { items: { type: 'array', items } } };
}

function describeAccess(access: Access): string {
  if (typeof access === 'object') return `Needs the verb \`${access.verb}\` on \`${access.kind}\`.`;
  return { public: 'Needs no token.', user: 'Needs a token, and the right to each item.', admin: 'Needs an admin.' }[
    access
  ];
}

function parametersOf({ path, query }: Route): Fields[] {
  const { properties, required = [] } = query ? jsonSchemaOf(query) : {};
  return [
    ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    })),
    ...Object.entries(fieldsOf(properties)).map(([name, schema]) => ({
      name,
      in: 'query',
      required: (required as string[]).includes(name),
      schema,
    })),
    { $ref: '#/components/parameters/RequestId' },
  ];
}

function operationOf(route: Route): Fields {
  const { method, path, summary, access, body, returns, produces = ['application/json'] } = route;
  const words = path.match(/[a-z0-9]+/gi) ?? [];
  const content = Object.fromEntries(produces.map((type) => [type, returns ? { schema: describeShape(returns) } : {}]));
  const isOptional = body instanceof z.ZodType && body.safeParse({}).success;
  return {
    operationId: method.toLowerCase() + words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join(''),
    tags: words.slice(0, 1),
    summary,
    description: describeAccess(access),
    ...(access === 'public' && { security: [] }),
    parameters: parametersOf(route),
    ...(body && {
      requestBody: { required: !isOptional, content: { 'application/json': { schema: describeShape(body) } } },
    }),
    responses: {
      ...(route.upgrade ? { 101: { description: 'A WebSocket' } } : { '2XX': { description: 'Success', content } }),
      default: { $ref: '#/components/responses/Failure' },
    },
  };
}

/** The OpenAPI 3.1 description of a route table. */
export async function describeApi(routes: Route[]): Promise<Fields> {
  const paths: Record<string, Fields> = {};
  for (const route of routes)
    (paths[urlOf(route).replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = operationOf(route);
  const schemas: Fields = { Error: jsonSchemaOf(errorBody) };
  for (const kind of KINDS) {
    const schema = jsonSchemaOf(await schemaOf(kind));
    // mcpd takes a missing spec for an empty one.
    const required = (schema.required as string[]).filter((field) => field !== 'spec');
    const properties = { ...fieldsOf(schema.properties), kind: { const: kind.kind } };
    schemas[kind.kind] = { description: kind.description, ...schema, properties, required };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'mcpd', version: VERSION },
    security: [{ token: [] }],
    paths,
    components: {
      schemas,
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      parameters: { RequestId: { name: REQUEST_ID_HEADER, in: 'header', schema: { type: 'string', maxLength: 100 } } },
      responses: {
        Failure: { description: 'A failure', content: { 'application/json': { schema: reference('Error') } } },
      },
    },
  };
}
