#!/usr/bin/env node
import { runCommand } from '@mcpctl/shared/daemon/entry';
import { limitHeapGrowth, optimiseEarly } from '@mcpctl/shared/daemon/v8-flags';
import { McpctlError } from '@mcpctl/shared/errors';
import { resolveHome } from '@mcpctl/shared/local/home';

const HELP = `Usage: mcpd             serve: run MCP servers, hold their credentials, write the audit log
       mcpd cleanup     stop what a crashed mcpd left running
       mcpd rotate-key  put all secrets under a new master key; mcpd may be running

Environment:
  MCPD_HOST, MCPD_PORT      where to listen (127.0.0.1:3100)
  DATABASE_URL              PostgreSQL; without it, an embedded one under MCPCTL_HOME
  MCPD_MASTER_KEY[_FILE]    encrypts secrets; without it, one is generated under MCPCTL_HOME
  MCPD_NEW_MASTER_KEY[_FILE]  for rotate-key; without it, a generated key is replaced by another
  MCPD_ADMIN_PASSWORD[_FILE]  of the first admin; without it, one is generated under MCPCTL_HOME
  MCPD_ALLOW_PROCESS        "true" lets Servers run as processes beside mcpd
  MCPD_ALLOW_PRIVATE        private hosts and ranges that non-admins' Servers may reach, such as wiki.corp,10.1.0.0/16
  MCPD_AUDIT_RETENTION      how long audit entries are kept, such as 365d (forever)
  MCPD_TLS_CERT_FILE, MCPD_TLS_KEY_FILE  serve HTTPS; a renewed pair is taken up without a restart
  MCPD_TRUST_PROXY          the addresses of reverse proxies, such as 10.0.0.0/8
  MCPD_OAUTH_CLIENT_URL     the public address of mcpd's OAuth client ID metadata document
  MCPD_DRAIN_TIMEOUT        how long calls in flight may take after SIGTERM (25s)
  MCPD_PEER_HOST, MCPD_PEER_PORT  where other replicas reach this one
  DOCKER_HOST               the container engine
  MCPD_CONTAINER_RUNTIME    "kubernetes" runs servers as pods, in mcpd's own cluster or that of KUBECONFIG

Example:
  MCPD_HOST=0.0.0.0 DATABASE_URL=postgres://mcpctl@db/mcpctl mcpd`;

await runCommand('mcpd', HELP, async (args) => {
  const [action] = args;
  const unknown = action === 'cleanup' || action === 'rotate-key' ? args[1] : action;
  if (unknown !== undefined) {
    const hint = 'Settings are environment variables, such as MCPD_PORT. Try: mcpd --help';
    throw new McpctlError('usage', `unknown argument "${unknown}"`, hint);
  }
  if (action === 'rotate-key') {
    (await import('./packaged-service')).enterPackagedService(process.env);
    const { rotateKey } = await import('./rotate-key');
    return console.log((await rotateKey(resolveHome(), process.env)).join('\n'));
  }
  const { cleanUp, runDaemon } = await import('./daemon');
  if (action === 'cleanup') return cleanUp(resolveHome());
  await runDaemon(resolveHome());
  optimiseEarly();
  limitHeapGrowth();
});
