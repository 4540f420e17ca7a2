import { z } from 'zod';
import { parseSize } from '../units';
import { graphql, openapi } from './api-spec';
import { MAX_EGRESS_RULES, parseEgressRule } from './egress-rule';
import { description, duration, fromSecret, name, nonEmptyText, size, text, urlFault } from './fields';
import { oauth } from './oauth-spec';
import { policy } from './policy-spec';
import { toolOverrides } from './tool-overrides-spec';

const secretValue = z.strictObject({
  ...fromSecret.shape,
  prefix: text.optional().describe('Text put before the value, such as "Bearer ".'),
});

const value = z.union([text, secretValue], 'must be text or {secretRef: {name, key}}');

const tls = z
  .strictObject({
    ca: value.optional().describe('Authorities to trust beside the usual ones, as PEM: text, or a key of a Secret.'),
    cert: value.optional().describe("mcpd's client certificate and its chain, as PEM."),
    key: fromSecret.optional().describe('The private key of cert, as PEM in a Secret.'),
  })
  .refine(({ cert, key }) => (cert === undefined) === (key === undefined), 'needs both cert and key, or neither');

const absolutePath = text.refine((path) => path.startsWith('/'), 'must be an absolute path');

const volume = z
  .strictObject({
    name: name.pipe(z.string().regex(/^[^@]+$/, 'must not contain "@"')).optional(),
    hostPath: absolutePath.optional().describe("A folder of the container engine's machine."),
    mountPath: absolutePath,
    readOnly: z.boolean().optional(),
  })
  .refine((entry) => (entry.name === undefined) !== (entry.hostPath === undefined), 'needs either name or hostPath');

const url = text.superRefine((address, context) => {
  const fault = urlFault(address, /^(http|ws)s?:$/, 'an http(s):// or ws(s):// URL');
  if (fault) context.addIssue(fault);
});

const egressRule = text.refine(
  (entry) => parseEgressRule(entry) !== undefined,
  'must be a host, *.DOMAIN, an address or a range, with :PORT if needed and no scheme or path, such as db.example.org:5432',
);

export const serverFields = z.strictObject({
  description,
  image: text
    .pipe(z.string().regex(/^[a-zA-Z0-9][\w.:/@-]*$/, 'must be an image name such as example.org/mcp:1.3'))
    .optional()
    .describe('A container image.'),
  package: text
    .pipe(z.string().regex(/^(npm|pypi):[@\w][^\s]*$/, 'must be npm:NAME[@VERSION] or pypi:NAME[@VERSION]'))
    .optional()
    .describe('A package to run in a runner image.'),
  command: z
    .array(text, 'must be a list, such as [node, server.js]')
    .refine((words) => Boolean(words[0]), 'must start with a program')
    .optional()
    .describe("Alone, a process beside mcpd; with image, the container's command."),
  args: z.array(text).optional().describe("Arguments after the command, the package or the image's entrypoint."),
  url: url.optional().describe('A remote server.'),
  openapi: openapi.optional().describe('An HTTP API, by its OpenAPI document or the URL of that.'),
  graphql: graphql.optional().describe('A GraphQL API.'),
  transport: z
    .enum(['stdio', 'http', 'sse', 'websocket'])
    .optional()
    .describe('How MCP is spoken. The default follows from url and port.'),
  port: z.int().min(1).max(65_535).optional().describe('The port on which a container serves MCP, in place of stdio.'),
  path: absolutePath.optional().describe('The URL path on that port.'),
  env: z
    .record(z.string().regex(/^[A-Za-z_][\w.-]*$/, 'is not a valid variable name'), value)
    .optional()
    .describe('Environment variables: text, or a key of a Secret.'),
  headers: z
    .record(z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'is not a valid header name'), value)
    .optional()
    .describe('HTTP headers: text, or a key of a Secret.'),
  oauth: oauth.optional().describe('mcpd gets and refreshes the tokens for url; {} takes the defaults.'),
  tls: tls.optional().describe('A private authority and a client certificate, for a remote server or an API.'),
  cwd: nonEmptyText.optional().describe('The working folder. With "isolation: agent" it may be relative.'),
  volumes: z.array(volume).optional().describe('Named volumes and host folders for a container.'),
  network: z.enum(['default', 'none']).optional().describe('none cuts a container off.'),
  egress: z
    .array(egressRule, 'must be a list of hosts; [] allows none')
    .max(MAX_EGRESS_RULES)
    .optional()
    .describe('The only hosts that a container may reach, on ports 80 and 443 unless a port is given.'),
  registryLogin: z
    .strictObject({ username: value.optional(), password: secretValue.omit({ prefix: true }) })
    .optional()
    .describe(
      "The login for the registry of the image or package. Without a username, a package's password is a token.",
    ),
  pullPolicy: z.enum(['missing', 'always', 'never']).optional().describe('When the image is pulled.'),
  limits: z
    .strictObject({
      memory: size
        .refine((amount) => (parseSize(amount) ?? Infinity) >= 6 * 2 ** 20, 'must be at least 6Mi')
        .optional(),
      cpus: z.number().min(0.01).optional(),
      pids: z.int().positive().optional(),
    })
    .optional()
    .describe("A container's memory, CPUs and processes."),
  security: z
    .strictObject({
      readOnlyRoot: z.boolean().optional(),
      user: nonEmptyText.optional(),
      capabilities: z.array(z.string().regex(/^[A-Z_]+$/, 'must be a Linux capability such as CHOWN')).optional(),
    })
    .optional()
    .describe("A container's user, root file system and capabilities."),
  isolation: z
    .enum(['shared', 'user', 'connection', 'agent'])
    .optional()
    .describe("Who shares one running instance. agent is connection, in that agent's folder and with its variables."),
  variables: z
    .record(z.string().regex(/^[A-Za-z_]\w*$/, 'is not a valid variable name'), value)
    .optional()
    .describe('With "isolation: agent", what ${NAME} stands for where the agent has no such variable.'),
  policy: policy.optional().describe('Which tools are allowed, need approval or are denied.'),
  toolOverrides: toolOverrides.optional(),
  pinned: z.boolean().optional().describe('Withholds a new or changed tool until an admin accepts it.'),
  startTimeout: duration.optional().describe('How long a start may take.'),
  callTimeout: duration.optional().describe('How long a call may go without an answer or progress.'),
  idleTimeout: z
    .union([z.literal('never'), duration], 'must be a duration such as 30m, or "never"')
    .optional()
    .describe('How long an unused instance keeps running.'),
});

/** What a Profile can set for itself. */
export const settableFields = serverFields.pick({
  args: true,
  env: true,
  headers: true,
  oauth: true,
  isolation: true,
  policy: true,
  toolOverrides: true,
  callTimeout: true,
  idleTimeout: true,
}).shape;

export type ServerSpec = z.infer<typeof serverFields>;
export type ConfigValue = z.infer<typeof value>;
