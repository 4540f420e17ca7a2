// A POST to a provider, and its answer in the shapes that real providers give it.
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { ProviderFetch } from './provider-fetch';

export interface Answer {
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
): Promise<Answer> {
  const request = { method: 'POST', body, headers: { accept: 'application/json', ...headers } };
  let response = await fetch(address, request);
  const moved = [307, 308].includes(response.status) && URL.parse(response.headers.get('location') ?? '', address);
  if (moved && moved.origin === new URL(address).origin) response = await fetch(moved, request);
  const fields = parseFields(await response.text());
  return { status: response.status, ok: response.ok && !fields.error && fields.ok !== false, fields };
}

export function refusalIn({ status, fields }: Answer): ProviderRefusal {
  const nested = fieldsOf(fields.error);
  const code = textIn(fields.error, nested.code, nested.type, fields.errorCode, fields.code);
  return new ProviderRefusal(
    status,
    code ?? '',
    textIn(fields.error_description, nested.message, fields.message) ?? '',
  );
}
