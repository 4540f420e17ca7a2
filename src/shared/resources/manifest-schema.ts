import { z } from 'zod';
import { name, secretKey, text } from './fields';
import { secretKind } from './secret';
import { stringData } from './secret-spec';
import { API_VERSION, type Kind } from './types';

const labelKey = z.string().regex(/^[\w./-]{1,128}$/, 'must be 1 to 128 letters, digits and "-._/"');
const filledInByMcpd = z.unknown().optional().describe('Filled in by mcpd, and ignored in a manifest.');

const metadata = z.strictObject({
  name: name.describe('Unique within its kind. It cannot be changed.'),
  labels: z.record(labelKey, text).optional().describe('What -l selects by.'),
  annotations: z.record(labelKey, text).optional().describe('Notes that mcpd keeps. It reads only mcpctl/restricted.'),
  resourceVersion: text.optional().describe('Changes with every update. A manifest with a stale one is refused.'),
  id: filledInByMcpd,
  createdAt: filledInByMcpd,
  updatedAt: filledInByMcpd,
});

export interface ParsedManifest {
  metadata: z.infer<typeof metadata>;
  spec: unknown;
  stringData?: Record<string, string>;
  keepKeys?: string[];
}

const schemas = new Map<Kind, Promise<z.ZodType<ParsedManifest>>>();

export function schemaOf(kind: Kind): Promise<z.ZodType<ParsedManifest>> {
  if (!schemas.has(kind)) schemas.set(kind, buildSchema(kind));
  return schemas.get(kind)!;
}

async function buildSchema(kind: Kind): Promise<z.ZodType<ParsedManifest>> {
  const common = z.strictObject({
    apiVersion: z.literal(API_VERSION),
    kind: z.string(),
    metadata: metadata.describe('Its name, labels and annotations.'),
    spec: (await kind.loadSpecSchema()).describe('What is wanted.'),
    status: filledInByMcpd,
  });
  const values = stringData
    .optional()
    .describe('The values, by key. They replace all stored ones but keepKeys, and are never shown.');
  const keepKeys = z.array(secretKey).optional().describe('Stored keys that stay beside those of stringData.');
  return kind === secretKind ? common.extend({ stringData: values, keepKeys }) : common;
}
