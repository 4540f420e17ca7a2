import { problemsOf } from '@mcpctl/shared/mcp/repair/tool';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import type { StoredServer } from '../resources/server-config';
import { overriddenCatalogue } from '../resources/tool-overrides';

/** For a Server's status. What it lists for one user's token may be private, so only that user's `doctor` shows it. */
export function problemsOfServer({ spec }: StoredServer, catalogue: Catalogue | undefined): string[] | undefined {
  const problems = catalogue && !hasUserTokens(spec) ? problemsOf(overriddenCatalogue(spec, catalogue)) : [];
  return problems.length > 0 ? problems : undefined;
}
