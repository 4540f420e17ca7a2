import { z } from 'zod';
import { REDIRECT_HOSTS } from '../oauth-api';
import { parseDuration } from '../units';
import { description, duration, fromSecret, nonEmptyText, text } from './fields';
import { isSafeEndpoint } from './oauth';

const MAX_SESSION_MS = 24 * 3_600_000;

const issuer = text.refine(
  (address) => isSafeEndpoint(address) && !/[?#\s]/.test(address),
  'must be an https:// URL with no login or query (http:// only on loopback)',
);

const endpoint = text.refine(
  (address) => isSafeEndpoint(address) && !/[#\s]/.test(address),
  'must be an https:// URL with no login (http:// only on loopback)',
);

const redirect = {
  redirectHost: z.enum(REDIRECT_HOSTS).optional().describe('The host of the redirect URI; 127.0.0.1 by default.'),
  redirectPort: z.int().min(1).max(65_535).optional().describe('Its port, where the provider wants a fixed one.'),
};

/** The flow's safety rests on these, or they have a setting of their own. */
const OWN_PARAMETERS =
  /^(client_id|client_secret|redirect_uri|response_(type|mode)|state|code_challenge(_method)?|request(_uri)?|scope|resource)$/;

const authorizeParams = z
  .record(z.string().regex(/^[\w.:-]{1,100}$/, 'is not a valid parameter name'), text.pipe(z.string().max(2000)))
  .superRefine((parameters, context) => {
    for (const key of Object.keys(parameters).filter((each) => OWN_PARAMETERS.test(each)))
      context.addIssue({ code: 'custom', path: [key], message: 'is set by mcpd, from the other oauth settings' });
  });

const resource = z.union(
  [z.literal(false), z.string().refine((uri) => URL.canParse(uri) && !/[#\s]/.test(uri), 'must be a URL, or false')],
  'must be a URL, or false',
);

const scopes = z
  .array(
    text.pipe(z.string().regex(/^[!#-[\]-~]{1,500}$/, 'must be one scope, with no space or quote in it')),
    'must be a list, such as [read, write]',
  )
  .max(100);

export const oauth = z
  .strictObject({
    grant: z.enum(['authorizationCode', 'clientCredentials']).optional(),
    tokens: z.enum(['user', 'shared']).optional().describe('Whether each user connects, or one does for all.'),
    scopes: scopes.optional().describe('By default, those that the server asks for.'),
    clientId: nonEmptyText.optional().describe('Without it, mcpd registers itself.'),
    clientSecret: fromSecret.optional(),
    issuer: issuer.optional().describe('The authorization server; by default, the one that the server names.'),
    authorizationUrl: endpoint.optional().describe("The provider's login page, in place of the one in its metadata."),
    tokenUrl: endpoint.optional().describe("The provider's token endpoint, in place of the one in its metadata."),
    authorizeParams: authorizeParams.optional().describe('More parameters of the login page; "" leaves one out.'),
    resource: resource.optional().describe('What the token is asked for; false leaves the parameter out.'),
    ...redirect,
  })
  .superRefine((spec, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    if (spec.grant === 'clientCredentials') {
      if (!spec.clientSecret) refuse('clientSecret', 'is required for clientCredentials');
      if (spec.tokens === 'user') refuse('tokens', 'cannot be "user" with clientCredentials, which stand for no user');
    }
    if (spec.clientSecret && !spec.clientId) refuse('clientId', 'is required with clientSecret');
    if (spec.issuer || spec.tokenUrl) return;
    if (spec.clientSecret)
      refuse(
        'issuer',
        'is required with clientSecret unless tokenUrl is set, or the server could have the secret sent anywhere',
      );
    else if (spec.authorizationUrl)
      refuse(
        'tokenUrl',
        'is required with authorizationUrl unless issuer is set, or the server could have the code sent anywhere',
      );
  });

const domain = text.pipe(z.string().regex(/^[a-z0-9-]+(\.[a-z0-9-]+)*$/i, 'must be a domain such as example.org'));

export const identityProviderSpec = z.strictObject({
  description,
  issuer,
  clientId: nonEmptyText,
  clientSecret: fromSecret.optional(),
  scopes: scopes.optional().describe('Asked for beside openid; email and profile by default.'),
  usernameClaim: nonEmptyText.optional().describe('The claim that names the User; email by default.'),
  groupsClaim: nonEmptyText.optional().describe('The claim that lists their groups; groups by default.'),
  allowedDomains: z.array(domain).min(1).max(100).optional().describe('Of the verified e-mail address.'),
  ...redirect,
  createUsers: z.boolean().optional().describe('Creates a User, with no role, for an unknown name.'),
  sessionTtl: duration
    .refine((value) => (parseDuration(value) ?? 0) <= MAX_SESSION_MS, 'must be at most 24h: groups are read at login')
    .optional(),
});

export type IdentityProviderSpec = z.infer<typeof identityProviderSpec>;
