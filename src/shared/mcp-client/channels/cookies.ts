import type { CookieJar } from 'tough-cookie';
import type { Fetch } from '../../outbound/fetch';

const MAX_COOKIE_CHARS = 4096;
const MAX_COOKIES = 50;

const nameOf = (cookie: string): string => cookie.split('=')[0]!.trim();

async function newJar(): Promise<CookieJar> {
  const { CookieJar } = await import('tough-cookie');
  // The jar serves one server, so there is no other site to protect from it.
  return new CookieJar(undefined, { rejectPublicSuffixes: false, looseMode: true });
}

/** Returns the cookies that a server sets, by which a load balancer keeps a session on one node. */
export function fetchWithCookies(fetch: Fetch): Fetch {
  let jar: Promise<CookieJar> | undefined;
  const names = new Set<string>();

  async function keep(cookie: string, url: string): Promise<void> {
    const name = nameOf(cookie);
    if (cookie.length > MAX_COOKIE_CHARS || (names.size >= MAX_COOKIES && !names.has(name))) return;
    names.add(name);
    jar ??= newJar();
    await (await jar).setCookie(cookie, url, { ignoreError: true });
  }

  return async (url, init) => {
    const headers = new Headers(init?.headers);
    const kept = jar ? await (await jar).getCookies(String(url)) : [];
    if (kept.length > 0) {
      // A cookie in the Server's own headers is a credential, and the server does not replace it.
      const own = headers.get('cookie')?.split(/;\s*/) ?? [];
      const added = kept.filter(({ key }) => !own.some((cookie) => nameOf(cookie) === key));
      headers.set('cookie', [...own, ...added.map((cookie) => cookie.cookieString())].join('; '));
    }
    const response = await fetch(url, { ...init, headers });
    for (const cookie of response.headers.getSetCookie()) await keep(cookie, String(url));
    return response;
  };
}
