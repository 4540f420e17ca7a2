import { expect, test, vi } from 'vitest';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { resolveHome } from '@mcpctl/shared/local/home';
import { warn } from '../output/print';
import { listIfRunning } from './if-running';

vi.mock('@mcpctl/shared/api-client/http', () => ({ requestJson: vi.fn() }));
vi.mock('../output/print', () => ({ warn: vi.fn() }));
vi.mock('./connect', () => ({ connectToMcpd: async () => ({}) }));

test.each([
  ['timeout', { requests: 1, warnings: 1 }],
  ['unreachable', { requests: 2, warnings: 0 }],
] as const)('two lists from an mcpd that fails with %s are unknown, not empty, and take %j', async (code, expected) => {
  const requests = vi.mocked(requestJson).mockReset().mockRejectedValue(new McpctlError(code, 'no answer')).mock;
  const warnings = vi.mocked(warn).mockReset().mock;
  const home = resolveHome({ MCPCTL_HOME: '/nonexistent' });
  for (const path of ['servers', 'projects'])
    expect(await listIfRunning(home, path, `http://${code}.test`)).toBeUndefined();
  expect({ requests: requests.calls.length, warnings: warnings.calls.length }).toEqual(expected);
});
