import { z } from 'zod';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Callback } from '@mcpctl/shared/oauth-api';

const field = z.string().max(8192).optional();

export const loopbackPort = z.int().min(1).max(65_535);
export const callbackBody = z.strictObject({
  state: field,
  code: field,
  iss: field,
  error: field,
  error_description: field,
});

export function assertGranted(
  { code, error, error_description: description }: Callback,
  hintFor: (cause: string) => string,
): void {
  if (code && !error) return;
  const cause = [error ?? 'it sent no code', description].filter(Boolean).join(': ');
  throw new McpctlError('forbidden', `the provider refused: ${cause.slice(0, 300)}`, hintFor(cause));
}
