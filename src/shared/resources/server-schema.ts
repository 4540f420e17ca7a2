// The fields of a Server, checked against each other.
import type { z } from 'zod';
import { callUrlOf, urlsOf } from './api-source';
import { hasUserTokens } from './oauth';
import { placeholdersIn } from './placeholders';
import { serverFields, type ServerSpec } from './server-spec';

const CONTAINER_FIELDS = [
  'port',
  'volumes',
  'network',
  'egress',
  'pullPolicy',
  'registryLogin',
  'limits',
  'security',
] as const;

/** Refuses every field that would be silently ignored next to the others. */
function checkCombination(spec: ServerSpec, context: z.RefinementCtx): void {
  const refuse = (keys: readonly (keyof ServerSpec)[], message: string): void => {
    for (const key of keys) if (spec[key] !== undefined) context.addIssue({ code: 'custom', path: [key], message });
  };
  if (!/^http/i.test(callUrlOf(spec) ?? ''))
    refuse(['oauth'], spec.openapi ? 'needs openapi.baseUrl' : 'needs an http(s):// url');
  if (!spec.openapi && !/^(https|wss):/i.test(callUrlOf(spec) ?? ''))
    refuse(['tls'], 'needs an https:// or wss:// url');
  if (spec.oauth && Object.keys(spec.headers ?? {}).some((header) => header.toLowerCase() === 'authorization'))
    refuse(['headers'], 'cannot hold Authorization beside oauth, which sets it');
  if (hasUserTokens(spec) && spec.isolation === 'shared')
    refuse(['isolation'], 'cannot be "shared" while each user has their own tokens: set oauth.tokens to "shared"');
  if (spec.isolation !== 'agent') {
    refuse(['variables'], 'needs "isolation: agent"');
    if (!spec.cwd?.startsWith('/')) refuse(['cwd'], 'must be an absolute path');
  } else if (!spec.command || spec.image) {
    refuse(['isolation'], 'can be "agent" only for a command that runs as a process: use "connection"');
  }
  const remote = (['openapi', 'graphql', 'url'] as const).find((key) => spec[key]);
  if (remote) {
    refuse(
      ['image', 'package', 'command', 'args', 'cwd', 'path', ...CONTAINER_FIELDS],
      `cannot be used with ${remote}`,
    );
    if (spec.oauth) refuse(['env'], 'cannot be used with oauth, which tells the url to the authorization server');
    const used = urlsOf(spec).flatMap(placeholdersIn);
    for (const key of Object.keys(spec.env ?? {}).filter((variable) => !used.includes(variable))) {
      const message = `has no effect with ${remote}: put $(${key}) in the url, or use headers`;
      context.addIssue({ code: 'custom', path: ['env', key], message });
    }
    if (remote === 'openapi') refuse(['graphql'], 'cannot be used with openapi');
    if (remote !== 'url') return refuse(['url', 'transport'], `cannot be used with ${remote}`);
    const isSocket = spec.url!.toLowerCase().startsWith('ws');
    if (spec.transport === 'stdio' || isSocket !== (spec.transport === 'websocket')) {
      refuse(['transport'], 'does not fit the scheme of url');
    }
    return;
  }
  if (spec.package) refuse(['image', 'command'], 'cannot be used with package');
  else if (!spec.image && !spec.command)
    context.addIssue('needs one of image, package, command, url, openapi or graphql');
  else if (!spec.image) refuse(CONTAINER_FIELDS, 'applies to containers only, and this server has no image or package');
  if (spec.image && !spec.registryLogin?.username) refuse(['registryLogin'], 'needs a username for an image');
  if (spec.network === 'none') refuse(['egress'], 'cannot be used with "network: none"');

  if (spec.port === undefined) {
    refuse(['path', 'headers'], 'needs url, or a container with a port');
    if (spec.transport !== 'stdio') refuse(['transport'], 'needs url, or a container with a port');
  } else {
    if (spec.transport === 'stdio') refuse(['port'], 'cannot be used with the stdio transport');
    if (spec.network === 'none') refuse(['port'], 'cannot be reached with "network: none"');
  }
}

export const serverSpec = serverFields.superRefine(checkCombination, { when: ({ issues }) => issues.length === 0 });
