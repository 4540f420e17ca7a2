// What a user's file must look like, and what its hooks may return.
import { z } from 'zod';
import { API_VERSION } from '@mcpctl/shared/resources/types';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { isFields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';

const hook = z.custom((value) => typeof value === 'function', 'expected a function');
const fields = z.record(z.string(), z.unknown());
const inputSchema = z.looseObject({ type: z.literal('object') });
const isJson = (value: unknown): boolean => z.json().safeParse(value).success;

/** Names the field that a misspelt one stands for. */
function closed<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `unknown field "${issue.keys[0]}"${didYouMean(issue.keys[0]!, known) || ` (known: ${known.join(', ')})`}`
        : undefined,
  });
}

/** Picks the schema by the value, since a union's complaint names no field. */
function either(pick: (value: unknown) => z.ZodType): z.ZodType {
  return z.unknown().superRefine((value, context) => {
    for (const { path, message } of pick(value).safeParse(value).error?.issues ?? [])
      context.addIssue({ code: 'custom', path, message });
  });
}

const addedTool = closed({
  description: z.string(),
  inputSchema: inputSchema.refine(isJson, 'expected plain JSON').optional(),
  annotations: fields.refine(isJson, 'expected plain JSON').optional(),
  run: hook,
});
const features = {
  description: z.string(),
  intent: z.boolean(),
  stores: z.boolean(),
  instructions: z.union([z.string(), hook], 'expected text or a function'),
  tools: z.record(z.string().regex(/^[\w-]{1,48}$/), addedTool, {
    error: ({ code }) => (code === 'invalid_key' ? "a tool's name is 1 to 48 letters, digits, _ and -" : undefined),
  }),
};
const parents = z.union([z.string(), z.array(z.string())], 'expected a name or a list of names');
const namedStage = closed({ stage: z.string(), options: fields.nullish() });

export const stageShape = closed({ ...features, text: hook, result: hook, cache: z.boolean() })
  .partial()
  .refine((stage) => !stage.text !== !stage.result, 'a stage has either text or result');

export const proxyModelShape = closed({
  ...features,
  extends: parents,
  state: hook,
  stages: z.array(either((use) => (!isFields(use) ? z.string() : 'stage' in use ? namedStage : stageShape))),
  listTools: hook,
  listPrompts: hook,
  listResources: hook,
  callTool: hook,
  getPrompt: hook,
  readResource: hook,
}).partial();

export const yamlShape = closed({
  apiVersion: z.literal(API_VERSION),
  description: z.string(),
  instructions: z.string(),
  extends: parents,
  stages: z.array(either((use) => (isFields(use) ? namedStage : z.string()))),
}).partial();

const resourceContent = z
  .looseObject({ uri: z.string() })
  .refine(({ text, blob }) => typeof (text ?? blob) === 'string', 'expected text or blob');
const block = z.discriminatedUnion('type', [
  z.looseObject({ type: z.literal('text'), text: z.string() }),
  z.looseObject({ type: z.literal(['image', 'audio']), data: z.string(), mimeType: z.string() }),
  z.looseObject({ type: z.literal('resource'), resource: resourceContent }),
  z.looseObject({ type: z.literal('resource_link'), uri: z.string(), name: z.string() }),
]);
const named = z.looseObject({ name: z.string(), description: z.string().nullish() });
const toolResult = z.looseObject({ content: z.array(block), isError: z.boolean().optional() });

export const SHAPES = {
  text: z.string(),
  call: z.looseObject({ name: z.string(), arguments: fields.nullish() }),
  uri: z.looseObject({ uri: z.string() }),
  toolResult,
  resultOrText: either((value) => (typeof value === 'string' ? z.string() : toolResult)),
  promptResult: z.looseObject({
    messages: z.array(z.looseObject({ role: z.enum(['user', 'assistant']), content: block })),
  }),
  resourceResult: z.looseObject({ contents: z.array(resourceContent) }),
  listTools: z
    .array(named)
    .refine((tools) => new Set(tools.map(({ name }) => name)).size === tools.length, 'two tools have one name'),
  listPrompts: z.array(named),
  listResources: z.array(z.looseObject({ uri: z.string() })),
};

export function assertShape(shape: z.ZodType, value: unknown, subject = ''): void {
  const issue = shape.safeParse(value).error?.issues[0];
  if (issue) throw new Error([subject, issue.path.join('.'), issue.message].filter(Boolean).join(': '));
}

/** A copy as it would travel, with long integers intact. Throws for what JSON cannot hold, such as a cycle. */
export function copyOf<Value>(value: Value): Value {
  return typeof value === 'string' ? value : (parseJson(stringifyJson([value])) as [Value])[0];
}
