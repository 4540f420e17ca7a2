// Five providers in memory, written from their docs and their users' reports. No request leaves the process.
import { createHash } from 'node:crypto';

type Handler = (request: { form: URLSearchParams; headers: Headers; body: string }) => Response;
export type Routes = Record<string, object | Handler>;

export const SECRET = 'the-client-secret';
export const json = (body: object, status = 200) => Response.json(body, { status });
export const jwt = (claims: object) => `e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.c2ln`;

const RESOURCE = '/.well-known/oauth-protected-resource';
const OAUTH = '/.well-known/oauth-authorization-server';
const challenge = (at: string) => () =>
  new Response(null, { status: 401, headers: { 'www-authenticate': `Bearer resource_metadata="${at}"` } });

/** The hosts of one test, and what they remember of a login. */
export class Web {
  routes: Routes = {};
  readonly posts: { url: string; form: URLSearchParams; headers: Headers }[] = [];
  /** The query of the login page. */
  login = new URLSearchParams();
  /** The one refresh token that is good. */
  refreshToken = '';
  /** Whether the user has allowed the app before. */
  hasConsented = false;
  private issued = 0;

  readonly fetch = async (address: string | URL, init: RequestInit = {}) => {
    const url = String(address).split('?')[0]!;
    const body = String(init.body ?? '');
    const request = { body, form: new URLSearchParams(body), headers: new Headers(init.headers) };
    if (init.method === 'POST') this.posts.push({ url, ...request });
    const route = this.routes[url] ?? (() => new Response('Not Found', { status: 404 }));
    return typeof route === 'function' ? route(request) : json(route);
  };

  next = (prefix: string) => `${prefix}-${++this.issued}`;
  rotate = () => (this.refreshToken = this.next('refresh'));
  asksFor = (scope: string) => this.login.get('scope')?.split(' ').includes(scope);

  /** Whether the form holds the code with its verifier and redirect URI, or the current refresh token. */
  grants(form: URLSearchParams) {
    if (form.has('refresh_token')) return form.get('refresh_token') === this.refreshToken;
    const hash = createHash('sha256')
      .update(form.get('code_verifier') ?? '')
      .digest('base64url');
    return hash === this.login.get('code_challenge') && form.get('redirect_uri') === this.login.get('redirect_uri');
  }
}

const slack = (web: Web): Routes => ({
  'https://mcp.slack.com/mcp': challenge(`https://mcp.slack.com${RESOURCE}`),
  [`https://mcp.slack.com${RESOURCE}`]: {
    resource: 'https://mcp.slack.com',
    authorization_servers: ['https://mcp.slack.com'],
  },
  [`https://mcp.slack.com${OAUTH}`]: {
    issuer: 'https://slack.com',
    authorization_endpoint: 'https://slack.com/oauth/v2_user/authorize',
    token_endpoint: 'https://slack.com/api/oauth.v2.user.access',
    token_endpoint_auth_methods_supported: ['client_secret_post'],
  },
  'https://slack.com/.well-known/openid-configuration': {
    issuer: 'https://slack.com',
    authorization_endpoint: 'https://slack.com/openid/connect/authorize',
    token_endpoint: 'https://slack.com/api/openid.connect.token',
  },
  'https://slack.com/api/oauth.v2.user.access': ({ form }) => {
    if (form.get('client_secret') !== SECRET) return json({ ok: false, error: 'bad_client_secret' });
    if (!web.grants(form))
      return json({ ok: false, error: form.has('code') ? 'invalid_code' : 'invalid_refresh_token' });
    const token = {
      access_token: web.next('access'),
      token_type: 'user',
      expires_in: 43_200,
      refresh_token: web.rotate(),
    };
    const user = { id: 'U1', scope: web.login.get('scope'), ...token };
    return json(
      form.has('code') ? { ok: true, scope: '', authed_user: user, enterprise: null } : { ok: true, ...token },
    );
  },
});

function salesforce(web: Web): Routes {
  const path = '/platform/mcp/v1/platform/sobject-reads';
  return {
    [`https://api.salesforce.com${path}`]: () => json({ errors: [{ message: 'JWT Token is required' }] }, 401),
    [`https://api.salesforce.com${RESOURCE}${path}`]: {
      resource: `https://api.salesforce.com:443${path}`,
      authorization_servers: [`https://api.salesforce.com:443${path}`],
      scopes_supported: ['mcp_api'],
    },
    [`https://api.salesforce.com${OAUTH}${path}`]: {
      issuer: 'https://login.salesforce.com',
      authorization_endpoint: 'https://login.salesforce.com/services/oauth2/authorize',
      token_endpoint: 'https://login.salesforce.com/services/oauth2/token',
      token_endpoint_auth_methods_supported: ['client_secret_post'],
    },
    'https://login.salesforce.com/services/oauth2/token': ({ form }) => {
      if (!web.grants(form))
        return json({ error: 'invalid_grant', error_description: 'expired access/refresh token' }, 400);
      const once = form.has('code') && web.asksFor('refresh_token') && { refresh_token: web.rotate() };
      const access = jwt({ nbf: 1000, exp: 2800, jti: web.next('access') });
      return json({ access_token: access, token_type: 'Bearer', issued_at: '1000000', ...once });
    },
  };
}

const calendar = (web: Web): Routes => ({
  'https://calendarmcp.googleapis.com/mcp/v1': { jsonrpc: '2.0', id: 0, result: {} },
  [`https://calendarmcp.googleapis.com${RESOURCE}/mcp/v1`]: {
    resource: 'https://calendarmcp.googleapis.com/mcp/v1',
    authorization_servers: ['https://accounts.google.com/'],
  },
  [`https://accounts.google.com${OAUTH}`]: {
    issuer: 'https://accounts.google.com',
    authorization_endpoint: 'https://accounts.google.com/o/oauth2/v2/auth',
    token_endpoint: 'https://oauth2.googleapis.com/token',
    token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic'],
  },
  'https://oauth2.googleapis.com/token': ({ form }) => {
    if (!web.grants(form))
      return json({ error: 'invalid_grant', error_description: 'Token has been expired or revoked.' }, 400);
    const isOffline =
      web.login.get('access_type') === 'offline' && (!web.hasConsented || web.login.get('prompt') === 'consent');
    web.hasConsented = true;
    const once = form.has('code') && isOffline && { refresh_token: web.rotate() };
    return json({ access_token: web.next('access'), token_type: 'Bearer', expires_in: 3599, ...once });
  },
});

function reports(web: Web): Routes {
  const base = 'https://login.microsoftonline.com/organizations';
  const refuse = (error: string, text: string) => json({ error, error_description: `${text}\r\nTrace ID: 0` }, 400);
  return {
    'https://reports.example.org/mcp': challenge(`https://reports.example.org${RESOURCE}`),
    [`https://reports.example.org${RESOURCE}`]: {
      resource: 'api://reports.example.org',
      authorization_servers: [`${base}/v2.0`],
    },
    [`${base}/v2.0/.well-known/openid-configuration`]: {
      issuer: 'https://login.microsoftonline.com/{tenantid}/v2.0',
      authorization_endpoint: `${base}/oauth2/v2.0/authorize`,
      token_endpoint: `${base}/oauth2/v2.0/token`,
      id_token_signing_alg_values_supported: ['RS256'],
      scopes_supported: ['openid', 'profile', 'email', 'offline_access'],
    },
    [`${base}/oauth2/v2.0/token`]: ({ form }) => {
      if (form.has('resource') || web.login.has('resource')) return refuse('invalid_target', 'AADSTS9010010');
      if (web.login.has('prompt')) return refuse('access_denied', 'AADSTS90094: admin consent is required');
      if (!form.has('scope')) return refuse('invalid_request', 'AADSTS90009');
      if (!web.grants(form)) return refuse('interaction_required', 'AADSTS50078');
      const refresh = web.asksFor('offline_access') && { refresh_token: web.rotate() };
      return json({ access_token: web.next('access'), token_type: 'Bearer', expires_in: '3599', ...refresh });
    },
  };
}

const atlassian = (web: Web): Routes => ({
  'https://mcp.atlassian.com/v1/mcp/authv2': challenge(`https://mcp.atlassian.com${RESOURCE}/v1/mcp/authv2`),
  [`https://mcp.atlassian.com${RESOURCE}/v1/mcp/authv2`]: {
    resource: 'https://mcp.atlassian.com/v1/mcp/authv2',
    authorization_servers: ['https://auth.atlassian.com/tenant'],
    scopes_supported: ['read:jira-work', 'offline_access'],
  },
  [`https://auth.atlassian.com/tenant${OAUTH}`]: {
    issuer: 'https://auth.atlassian.com',
    authorization_endpoint: 'https://auth.atlassian.com/authorize',
    token_endpoint: 'https://auth.atlassian.com/oauth/token',
    registration_endpoint: 'https://auth.atlassian.com/tenant/dcr/register',
  },
  'https://auth.atlassian.com/tenant/dcr/register': () =>
    json({ client_id: 'registered', client_secret: null, logo_uri: '' }, 201),
  'https://auth.atlassian.com/oauth/token': ({ form }) =>
    web.grants(form)
      ? json({ access_token: web.next('access'), expires_in: 3600, refresh_token: web.rotate() })
      : json({ error: 'unauthorized_client', error_description: 'refresh_token is invalid' }, 403),
});

/** By the name of the Server in docs/oauth.md. */
export const PROVIDERS = { slack, salesforce, calendar, reports, atlassian };
