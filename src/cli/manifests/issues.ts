import { McpctlError, type Issue } from '@mcpctl/shared/errors';
import { safeLine } from '@mcpctl/shared/terminal';
import type { Manifest } from './parse';

const MAX_ISSUES_SHOWN = 50;

const fieldName = (path: Issue['path']): string =>
  path.map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index > 0 ? '.' : ''}${step}`)).join('');

/** Restates a refusal with one `file:line: field: message` for each issue. Other errors are returned as they are. */
export function locateIssues(error: unknown, manifests: Manifest[] = []): McpctlError {
  const failure = McpctlError.from(error);
  if (!failure.issues?.length) return failure;
  const issues = failure.issues.map((issue) => {
    const manifest = manifests[issue.document];
    return { ...issue, file: manifest?.file, line: manifest?.lineOf(issue.path) };
  });
  const lines = issues
    .toSorted((a, b) => a.document - b.document || (a.line ?? 0) - (b.line ?? 0))
    .slice(0, MAX_ISSUES_SHOWN)
    .map(({ file, line, path, message }) => [file && `${file}:${line}`, fieldName(path), message].filter(Boolean))
    .map((parts) => safeLine(parts.join(': ')));
  if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
  if (issues.length > 1) lines.unshift(`${issues.length} faults`);
  return new McpctlError(failure.code, lines.join('\n'), failure.hint || 'Nothing was changed.', issues);
}

/** For `catch`. */
export const throwLocated =
  (manifests?: Manifest[]) =>
  (error: unknown): never => {
    throw locateIssues(error, manifests);
  };
