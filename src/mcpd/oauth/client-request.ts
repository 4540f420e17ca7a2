// A form sent to a provider in the client's name.
import type { ClientIdentity } from './grant';
import type { ProviderMetadata } from './metadata';
import { post, refusalIn, type ProviderAnswer } from './provider-answer';
import type { ProviderFetch } from './provider-fetch';
import { endsGrant } from './token-answer';

export type Form = Record<string, string | undefined>;

const BASIC = 'client_secret_basic';
const POST = 'client_secret_post';

/** The ways to prove who the client is, in the order to try them. */
function methodsFor(
  client: ClientIdentity,
  { token_endpoint_auth_methods_supported: offered = [] }: ProviderMetadata,
): string[] {
  const { client_id: id, client_secret: secret, token_endpoint_auth_method: agreed } = client;
  if (!secret) return ['none'];
  if (agreed && [BASIC, POST, 'none'].includes(agreed)) return [agreed];
  // Providers disagree on whether the parts of a Basic header are form-encoded, so that is avoided where it matters.
  const isPlain = encodeURIComponent(id + secret) === id + secret;
  const preferred = isPlain ? [BASIC, POST] : [POST, BASIC];
  const usable = preferred.filter((method) => offered.includes(method));
  return usable.length > 0 ? usable : preferred;
}

/** A provider that did not recognise the client has spent no code and no refresh token. */
function isAboutClient(answer: ProviderAnswer): boolean {
  if (answer.ok || answer.status >= 500) return false;
  const refusal = refusalIn(answer);
  return !endsGrant(refusal) && (answer.status === 401 || /client/i.test(refusal.message));
}

export async function postAsClient(
  fetch: ProviderFetch,
  address: string,
  form: Form,
  client: ClientIdentity,
  metadata: ProviderMetadata,
): Promise<ProviderAnswer> {
  const { client_id: id, client_secret: secret = '' } = client;
  const send = (method: string): Promise<ProviderAnswer> => {
    const identity = method === BASIC ? {} : { client_id: id, ...(method === POST && { client_secret: secret }) };
    const entries = Object.entries({ ...form, ...identity }).filter(
      (entry): entry is [string, string] => entry[1] !== undefined,
    );
    return post(fetch, address, String(new URLSearchParams(entries)), {
      'content-type': 'application/x-www-form-urlencoded',
      ...(method === BASIC && { authorization: `Basic ${btoa([id, secret].map(encodeURIComponent).join(':'))}` }),
    });
  };
  const [first, second] = methodsFor(client, metadata);
  const answer = await send(first!);
  // A client is often set up for one of the two ways, and no metadata says which.
  if (!second || !isAboutClient(answer)) return answer;
  const other = await send(second);
  return isAboutClient(other) ? answer : other;
}
