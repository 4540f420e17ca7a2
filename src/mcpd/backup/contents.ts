// What a backup holds, apart from how it is packed.
import { z } from 'zod';
import { rules } from '@mcpctl/shared/resources/access-specs';
import { name, secretKey, text } from '@mcpctl/shared/resources/fields';

export const MAX_BACKUP_RESOURCES = 10_000;

const toolList = z.array(z.looseObject({ name: z.string() }));

function isToolList(json: string): boolean {
  try {
    return toolList.safeParse(JSON.parse(json)).success;
  } catch {
    return false;
  }
}

/** Anybody with the file can read this. */
export const readable = z.strictObject({
  /** Manifests, which are checked as `apply` checks them. */
  items: z.array(z.unknown()).max(MAX_BACKUP_RESOURCES, `holds more than ${MAX_BACKUP_RESOURCES} resources`),
  /** `tools` stays JSON text, so that no tool that handles the file rounds a number in a schema. */
  pins: z.array(z.strictObject({ server: name, tools: z.string().refine(isToolList, 'must be a JSON list of tools') })),
  identities: z.array(z.strictObject({ user: name, issuer: text, subject: text })),
});

export const credentials = z.strictObject({
  secrets: z.array(z.strictObject({ name, values: z.array(z.tuple([secretKey, text])) })),
  passwords: z.array(z.strictObject({ user: name, hash: text })),
  tokens: z.array(
    z.strictObject({
      user: name,
      name,
      hash: text,
      claims: z.looseObject({ roles: z.array(name).optional(), rules: rules.optional() }),
      createdAt: z.iso.datetime(),
      expiresAt: z.iso.datetime().nullable(),
    }),
  ),
});

export type Contents = z.infer<typeof readable> & z.infer<typeof credentials>;

export const NO_CREDENTIALS = { secrets: [], passwords: [], tokens: [] };
