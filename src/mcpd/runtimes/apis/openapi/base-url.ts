import { McpctlError } from '@mcpctl/shared/errors';
import { isLoopback, isSafeEndpoint } from '@mcpctl/shared/resources/oauth';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { Unusable } from '../tools';
import type { Document } from './document';

export interface UrlSources {
  baseUrl?: string;
  /** Absent for a document that is part of the manifest. */
  documentUrl?: string;
  hasCredentials: boolean;
}

const trimmed = ({ origin, pathname }: URL): string => origin + pathname.replace(/\/+$/, '');

function serverUrls(servers: unknown): string[] {
  return listOf(servers)
    .map(fieldsOf)
    .map(({ url = '/', variables }) =>
      String(url).replace(/\{([^{}]*)\}/g, (whole, name: string) =>
        String(fieldsOf(fieldsOf(variables)[name]).default ?? whole),
      ),
    );
}

function swaggerUrl({ host, basePath, schemes }: Fields, documentUrl: string | undefined): string {
  const path = String(basePath ?? '').replace(/^\/*/, '/');
  if (!host) return path;
  const own = documentUrl ? new URL(documentUrl) : undefined;
  const offered = listOf(schemes);
  const ownScheme = own && own.host === host ? own.protocol.slice(0, -1) : undefined;
  const preferred = [ownScheme, 'https', 'http'].find((scheme) => offered.includes(scheme));
  return `${preferred ?? ownScheme ?? 'https'}://${String(host)}${path}`;
}

function absolute(address: string, documentUrl: string | undefined): string | undefined {
  const url = !/[{}]/.test(address) && URL.parse(address, documentUrl);
  return url && /^https?:$/.test(url.protocol) ? trimmed(url) : undefined;
}

/** Whoever serves a document can change it at any time, so it does not get to choose where credentials go. */
export function baseUrlOf({ root, isSwagger }: Document, { baseUrl, documentUrl, hasCredentials }: UrlSources): string {
  if (baseUrl) return trimmed(new URL(baseUrl));
  const named = isSwagger ? [swaggerUrl(root, documentUrl)] : serverUrls(root.servers);
  const first = absolute(named[0] ?? '/', documentUrl);
  if (!first) throw new McpctlError('invalid', 'its document names no full http(s) address', 'Set openapi.baseUrl.');
  if (!documentUrl || new URL(first).origin === new URL(documentUrl).origin) return first;
  const isHarmless = isSafeEndpoint(first) && (!isLoopback(first) || isLoopback(documentUrl));
  if (isHarmless && !hasCredentials) return first;
  const message = `its document, from ${new URL(documentUrl).origin}, sends ${hasCredentials ? 'credentials' : 'calls'} to ${first}`;
  throw new McpctlError('invalid', message, 'If that is right, set openapi.baseUrl to it.');
}

/** An operation can name servers of its own. The same path on the base URL could then be something else. */
export function assertServedAt(base: string, own: unknown, { root }: Document, where: UrlSources): void {
  const named = serverUrls(own);
  const common = serverUrls(root.servers);
  if (named.length === 0 || (where.baseUrl && common.length === 0)) return;
  if (named.some((url) => common.includes(url) || absolute(url, where.documentUrl ?? base) === base)) return;
  throw new Unusable(`it is served at ${named[0]}, which needs a Server with that baseUrl`);
}
