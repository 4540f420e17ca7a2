// A POST to a provider, and its answer in the shapes that real providers give it.
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { ProviderFetch } from './provider-fetch';

export interface ProviderAnswer {
  status: number;
  /** False also for an error with status 200, as Slack and GitHub send it. */
  ok: boolean;
  fields: Fields;
}

export class ProviderRefusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly description: string,
  ) {
    super([code, description].filter(Boolean).join(': ') || `its answer (HTTP ${status}) is not one of OAuth`);
  }
}

export const textIn = (...values: unknown[]): string | undefined =>
  values.find((value): value is string => typeof value === 'string' && value !== '');

function parseFields(text: string): Fields {
  try {
    return fieldsOf(JSON.parse(text));
  } catch {
    // Some answer with a form, whatever was asked for.
    return /^\w+=\S*$/.test(text.trim()) ? Object.fromEntries(new URLSearchParams(text.trim())) : {};
  }
}

export async function post(
  fetch: ProviderFetch,
  address: string,
  body: string,
  headers: Record<string, string>,
): Promise<ProviderAnswer> {
  const request = { method: 'POST', body, headers: { accept: 'application/json', ...headers } };
  let response = await fetch(address, request);
  const moved = [307, 308].includes(response.status) && URL.parse(response.headers.get('location') ?? '', address);
  if (moved && moved.origin === new URL(address).origin) response = await fetch(moved, request);
  const fields = parseFields(await response.text());
  return { status: response.status, ok: response.ok && !fields.error && fields.ok !== false, fields };
}

export function refusalIn({ status, fields }: ProviderAnswer): ProviderRefusal {
  const nested = fieldsOf(fields.error);
  const code = textIn(fields.error, nested.code, nested.type, fields.errorCode, fields.code);
  return new ProviderRefusal(
    status,
    code ?? '',
    textIn(fields.error_description, nested.message, fields.message) ?? '',
  );
}

const HINTS: [cause: RegExp, hint: string][] = [
  [
    /redirect.?ur[il]|AADSTS50011\b/i,
    'Set oauth.redirectHost and oauth.redirectPort to the redirect URI that is registered there.',
  ],
  [/invalid_scope|AADSTS650053/i, 'Set oauth.scopes to those that the client may ask for.'],
  [
    /invalid_target|resource (parameter|indicator)|AADSTS9010010/i,
    'Set oauth.resource to the name that the provider has for the server, or to false.',
  ],
  [/AADSTS700025/, 'The app is registered as a public client: remove oauth.clientSecret.'],
  [/invalid_client|client.?secret/i, 'Check oauth.clientId and oauth.clientSecret.'],
];

/** The setting that a provider's complaint is about. */
export const refusalHint = (cause: string): string | undefined => HINTS.find(([pattern]) => pattern.test(cause))?.[1];
