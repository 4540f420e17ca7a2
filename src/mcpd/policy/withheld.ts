// Errors and statuses quote things that have rights of their own. This takes out those that the reader may not see.
import type { InstanceInfo } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { findKind } from '@mcpctl/shared/resources/kinds';
import { LAST_OUTPUT, withoutOutput } from '../server-output';
import { may, type Principal } from './access';

/** What a remote server says in a refusal is its output too. */
const QUOTED_REPLY = /(?<=answered HTTP \d+): .*/s;
const SUGGESTION = /(\w+)( "[^"]*" not found) \(did you mean "([^"]+)"\?\)/g;

function mayKnowOf(principal: Principal | undefined, kindName: string, name: string): boolean {
  const kind = findKind(kindName);
  if (!kind || !principal) return !kind;
  return (
    may(principal, 'get', kind.plural, name) || (kind.kind === 'Server' && principal.rights.reaches(name, undefined))
  );
}

/** A message without a server's output and without suggested names, as far as the reader has no right to them. */
export function textFor(principal: Principal | undefined, text: string): string {
  const server = /^server "([^"]+)"/.exec(text)?.[1];
  if (text.includes(LAST_OUTPUT) && !(principal && may(principal, 'get', 'logs', server)))
    return `${withoutOutput(text)}. Its output is shown to those who may get its logs`;
  return text.replace(SUGGESTION, (whole, kind: string, missing: string, name: string) =>
    mayKnowOf(principal, kind, name) ? whole : kind + missing,
  );
}

export function errorFor(principal: Principal | undefined, error: unknown): unknown {
  if (!(error instanceof McpctlError)) return error;
  const message = textFor(principal, error.message);
  if (message === error.message) return error;
  const issues = error.issues?.map((issue) => ({ ...issue, message: textFor(principal, issue.message) }));
  return new McpctlError(error.code, message, error.hint, issues);
}

/** An isolated instance is for its owner to see, and for those who may stop it. */
export const maySeeInstance = (principal: Principal, { user = principal.user, server }: InstanceInfo): boolean =>
  user === principal.user || may(principal, 'update', 'instances', server);

export function infoFor(principal: Principal, info: InstanceInfo): InstanceInfo {
  if (!maySeeInstance(principal, info)) return { ...info, message: undefined, stderr: undefined };
  if (may(principal, 'get', 'logs', info.server)) return info;
  return { ...info, message: info.message?.replace(QUOTED_REPLY, ''), stderr: undefined };
}
