import type { ApplyReply, RuntimesReply } from '@mcpctl/shared/api';
import { requestJson, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { findKind } from '@mcpctl/shared/resources/kinds';
import { applyItems, findResource, type NewManifest } from '../api/requests';
import type { Template, TemplateRuntime } from './template';

export interface RuntimeAdvice {
  /** Absent for a remote server. */
  runtime?: TemplateRuntime;
  warning?: string;
}

export const runtimesOf = (api: Endpoint): Promise<RuntimesReply> => requestJson(api, { path: 'runtimes' });

/** A container, unless mcpd has no engine and allows processes. */
export function adviseRuntime({ name, spec }: Template, has: RuntimesReply, wanted?: TemplateRuntime): RuntimeAdvice {
  if (spec.url) {
    if (!wanted) return {};
    throw new McpctlError('usage', `template "${name}" is a remote server`, 'Leave out --runtime.');
  }
  if (wanted || has.container) return { runtime: wanted ?? 'container' };
  return has.process
    ? { runtime: 'process', warning: 'mcpd has no container engine, so it runs as a process, which nothing confines' }
    : { runtime: 'container', warning: 'mcpd has no container engine and allows no processes, so it cannot start yet' };
}

/** Creates them together, and changes nothing that exists. */
export async function install(api: Endpoint, drafts: NewManifest[], dryRun?: boolean): Promise<ApplyReply> {
  for (const { kind, metadata } of drafts) {
    if (!(await findResource(api, findKind(kind)!, metadata.name))) continue;
    throw new McpctlError(
      'conflict',
      `${kind.toLowerCase()} "${metadata.name}" already exists`,
      'Choose another name.',
    );
  }
  // No resource has version 0, so one that has appeared since is refused.
  const items = drafts.map((draft) => ({ ...draft, metadata: { ...draft.metadata, resourceVersion: '0' } }));
  return applyItems(api, items, dryRun);
}
