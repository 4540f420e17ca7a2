import {
  hasTasksExtension,
  LOG_LEVELS,
  LOG_MESSAGE,
  META,
  metaOf,
  MODERN_VERSION,
  TASKS_EXTENSION,
  withMeta,
} from '@mcpctl/shared/mcp/protocol';
import { APPS_SUPPORT, showsPages } from '@mcpctl/shared/mcp/apps';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { isFields, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Connection } from '../connection';
import { capabilitiesOf, findMethod, METHODS, taskMethod, type Method } from '../methods';
import { assertCapacity, clientName, isBelowLevel, SERVER_INFO, type WireRequest } from './common';
import { HeldCalls } from './held-calls';
import { serveListen } from './listen';

const CACHEABLE = /\/list$|^resources\/read$|^server\/discover$/;

const MODERN_METHODS: Record<string, Method> = {
  ...METHODS,
  'tasks/update': taskMethod('tasks/update'),
  async 'tools/list'(...args) {
    const tools = (await METHODS['tools/list']!(...args)).tools as Tool[];
    // `execution` exists only in protocol 2025-11-25. For newer agents, mcpd waits for such a task and returns its result.
    return { tools: tools.map((tool) => (tool.execution ? { ...tool, execution: undefined } : tool)) };
  },
  async 'server/discover'(connection) {
    const { view, instructions } = await connection.greet();
    const supported = {
      ...(view?.tasks.modern && { [TASKS_EXTENSION]: {} }),
      ...(showsPages(connection.capabilities) && APPS_SUPPORT),
    };
    const extensions = Object.keys(supported).length > 0 ? { extensions: supported } : {};
    return {
      supportedVersions: [MODERN_VERSION],
      capabilities: { ...capabilitiesOf(view), ...extensions },
      instructions,
    };
  },
};

export const isModernRequest = (params: Fields): boolean => META.protocolVersion in metaOf(params);

function readEnvelope({ method, params }: WireRequest): { capabilities: Fields; logLevel?: string } {
  const {
    [META.protocolVersion]: requested,
    [META.clientCapabilities]: capabilities,
    [META.logLevel]: logLevel,
  } = metaOf(params);
  if (typeof requested === 'string' && requested !== MODERN_VERSION) {
    const message = `Unsupported protocol version: ${requested}`;
    throw new RpcError(RPC_CODES.unsupportedVersion, message, { supported: [MODERN_VERSION], requested });
  }
  if (
    requested !== MODERN_VERSION ||
    !isFields(capabilities) ||
    !(logLevel === undefined || LOG_LEVELS.includes(logLevel as string))
  ) {
    throw new RpcError(
      RPC_CODES.invalidParams,
      `_meta needs ${META.protocolVersion}, ${META.clientCapabilities} and no unknown log level`,
    );
  }
  if (method.startsWith('tasks/') && Object.hasOwn(MODERN_METHODS, method) && !hasTasksExtension(capabilities)) {
    const data = { requiredCapabilities: { extensions: { [TASKS_EXTENSION]: {} } } };
    throw new RpcError(RPC_CODES.missingCapability, `${method} needs the ${TASKS_EXTENSION} extension`, data);
  }
  return { capabilities, logLevel: logLevel as string | undefined };
}

/** The protocol of 2026-07-28: every request stands alone, and the server sends none. */
export class ModernDialect {
  private readonly held = new HeldCalls();

  constructor(private readonly connection: Connection) {}

  async handle(request: WireRequest): Promise<Fields> {
    const { capabilities, logLevel } = readEnvelope(request);
    this.connection.capabilities = capabilities;
    this.connection.client ??= clientName(metaOf(request.params)[META.clientInfo]);
    try {
      const result = await (request.method === 'subscriptions/listen'
        ? serveListen(this.connection, request)
        : this.perform(request, capabilities, logLevel));
      const { resultType = 'complete' } = result;
      // Clients must not share or keep a list: it depends on the user's rights, and can change at any time.
      const cache =
        resultType === 'complete' && CACHEABLE.test(request.method)
          ? { ttlMs: result.ttlMs ?? 0, cacheScope: 'private' }
          : {};
      return withMeta({ ...result, resultType, ...cache }, { [META.serverInfo]: SERVER_INFO });
    } catch (error) {
      const retiredCode = error instanceof RpcError && error.code === RPC_CODES.resourceNotFound;
      throw retiredCode ? new RpcError(RPC_CODES.invalidParams, error.message, error.data) : error;
    }
  }

  close(): void {
    this.held.close();
  }

  private perform(request: WireRequest, capabilities: Fields, logLevel: string | undefined): Promise<Fields> {
    const method = findMethod(MODERN_METHODS, request.method);
    // In protocol 2025-11-25 the agent asks for a task with `task`. In 2026-07-28 the server decides.
    const { task: _task, ...params } = request.params;
    const notify: WireRequest['notify'] = (notice, fields) => {
      const unwanted = logLevel ? isBelowLevel(notice, fields, logLevel) : notice === LOG_MESSAGE;
      if (!unwanted) request.notify(notice, fields);
    };
    return this.held.run({ ...request, notify }, async ({ notify: onNotice, ask }, signal) => {
      assertCapacity(this.held.size);
      const { party } = request;
      return method(this.connection, params, {
        notify: onNotice,
        ask,
        signal,
        modern: true,
        capabilities,
        logLevel,
        party,
      });
    });
  }
}
