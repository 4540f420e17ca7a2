import type { ApplyReply } from '@mcpctl/shared/api';
import { requestJson, type Endpoint, type Request } from '@mcpctl/shared/api-client/http';
import type { Context } from '../command';
import { connect } from './connect';

export const askMcpd = async <Reply>(context: Context, request: Request): Promise<Reply> =>
  requestJson(await connect(context), request);

export const applyItems = (api: Endpoint, items: unknown[], dryRun?: boolean): Promise<ApplyReply> =>
  requestJson(api, { method: 'POST', path: 'apply', query: { dryRun }, body: { items } });
