import { requestJson, type Endpoint } from '@mcpctl/shared/api-client/http';
import type { PassphraseState } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';

export const PASSPHRASE_PATH = '/api/v1/approval-passphrase';

export async function hasApprovalPassphrase(api: Endpoint): Promise<boolean> {
  try {
    return (await requestJson<PassphraseState>(api, { path: PASSPHRASE_PATH })).isSet;
  } catch (error) {
    // An mcpd of release 0.1.0 has no such route.
    if (McpctlError.from(error).code === 'not_found') return false;
    throw error;
  }
}
