import { describeApi } from '../openapi';
import type { Route, RouteTable } from '../route';
import { approvalRoutes } from './approvals';
import { auditRoutes } from './audit';
import { authRoutes } from './auth';
import { backupRoutes } from './backup';
import { canIRoutes } from './can-i';
import { catalogueRoutes } from './catalogues';
import { connectionRoutes } from './connections';
import { definitionRoutes } from './definitions';
import { invitationRoutes } from './invitations';
import { jobRoutes } from './jobs';
import { instanceRoutes } from './instances';
import { logRoutes } from './logs';
import { mcpRoutes } from './mcp';
import { notificationRoutes } from './notifications';
import { observeRoutes } from './observe';
import { oidcRoutes } from './oidc';
import { resourceRoutes } from './resources';
import { tokenRoutes } from './tokens';
import { tunnelRoutes } from './tunnels';

let description: Promise<object> | undefined;

const TABLES: RouteTable[] = [
  authRoutes,
  invitationRoutes,
  oidcRoutes,
  connectionRoutes,
  canIRoutes,
  tokenRoutes,
  resourceRoutes,
  instanceRoutes,
  logRoutes,
  mcpRoutes,
  tunnelRoutes,
  catalogueRoutes,
  notificationRoutes,
  backupRoutes,
  approvalRoutes,
  definitionRoutes,
  jobRoutes,
  auditRoutes,
  observeRoutes,
  {
    'GET openapi.json': {
      summary: 'Describe this API',
      access: 'public',
      handle: () => (description ??= describeApi(ROUTES)),
    },
  },
];

export const ROUTES: Route[] = TABLES.flatMap((table) => Object.entries(table)).map(([key, route]) => {
  const [method, path] = key.split(' ') as [Route['method'], string];
  return { method, path, ...route };
});
