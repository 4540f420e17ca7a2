import { fieldsOf, isFields, type Fields } from '../rpc/messages';

/** The stateless generation. */
export const MODERN_VERSION = '2026-07-28';
/** The generation with `initialize`, newest first. */
export const LEGACY_VERSIONS = ['2025-11-25', '2025-06-18', '2025-03-26', '2024-11-05'] as const;

export const META = {
  protocolVersion: 'io.modelcontextprotocol/protocolVersion',
  clientInfo: 'io.modelcontextprotocol/clientInfo',
  clientCapabilities: 'io.modelcontextprotocol/clientCapabilities',
  logLevel: 'io.modelcontextprotocol/logLevel',
  serverInfo: 'io.modelcontextprotocol/serverInfo',
  subscriptionId: 'io.modelcontextprotocol/subscriptionId',
  relatedTask: 'io.modelcontextprotocol/related-task',
} as const;

export const TASKS_EXTENSION = 'io.modelcontextprotocol/tasks';
export const PROGRESS = 'notifications/progress';
export const LOG_MESSAGE = 'notifications/message';
export const RESOURCE_UPDATED = 'notifications/resources/updated';

export const LOG_LEVELS = ['debug', 'info', 'notice', 'warning', 'error', 'critical', 'alert', 'emergency'];

/** Each list of a catalogue, with the method that reads it and the capability that announces it. */
export const LISTS = {
  tools: { method: 'tools/list', capability: 'tools', key: 'name' },
  prompts: { method: 'prompts/list', capability: 'prompts', key: 'name' },
  resources: { method: 'resources/list', capability: 'resources', key: 'uri' },
  resourceTemplates: { method: 'resources/templates/list', capability: 'resources', key: 'uriTemplate' },
} as const;

export type ListName = keyof typeof LISTS;
export const LIST_NAMES = Object.keys(LISTS) as ListName[];

export const metaOf = (fields: Fields): Fields => fieldsOf(fields._meta);

export function withMeta(fields: Fields, meta: Fields): Fields {
  return { ...fields, _meta: { ...metaOf(fields), ...meta } };
}

/** Removes keys from `_meta`, and `_meta` itself where they were all it had. */
export function withoutMeta(fields: Fields, keys: string[]): Fields {
  const meta = fields._meta;
  if (!isFields(meta) || !keys.some((key) => key in meta)) return fields;
  const { _meta: _, ...rest } = fields;
  const kept = Object.entries(meta).filter(([key]) => !keys.includes(key));
  return kept.length > 0 ? { ...rest, _meta: Object.fromEntries(kept) } : rest;
}

export function hasTasksExtension(capabilities: Fields): boolean {
  return TASKS_EXTENSION in fieldsOf(capabilities.extensions);
}

/** Notices that a slow reader can do without. */
export function isDroppableNotice(method: string | undefined): boolean {
  return method === PROGRESS || method === LOG_MESSAGE;
}
