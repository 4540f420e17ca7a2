// Files that may hold the tokens of a client's settings, and so are encrypted with the key of the stored logins.
import { readFileSync } from 'node:fs';
import { McpctlError } from '@mcpctl/shared/errors';
import { seal, unseal } from '@mcpctl/shared/local/credentials';
import { assertFormatVersion, writeFileAtomic } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';

const FORMAT_VERSION = 1;
const PURPOSE = 'sealed-file';

export function writeSealed(home: Home, path: string, content: unknown): void {
  const encrypted = seal(home, PURPOSE, JSON.stringify(content));
  writeFileAtomic(path, `${JSON.stringify({ version: FORMAT_VERSION, encrypted })}\n`);
}

export function readSealed<Content>(home: Home, path: string): Content {
  const text = readFileSync(path, 'utf8');
  try {
    const { version, encrypted } = JSON.parse(text) as { version: unknown; encrypted: string };
    assertFormatVersion(path, version, FORMAT_VERSION);
    return JSON.parse(unseal(home, PURPOSE, encrypted)) as Content;
  } catch (error) {
    if (error instanceof McpctlError) throw error;
    const message = `${path} is damaged, or was encrypted with another key`;
    throw new McpctlError('invalid', message, `It opens only with the credentials.key that ${home.root} had then.`);
  }
}
