import type { PluginInfo } from '@mcpctl/shared/proxymodels';
import { READ_RESULT } from '../results/read-arguments';
import type { Plugin } from './compose';
import type { LibraryEntry } from './library';

const HOOKS = ['listTools', 'listPrompts', 'listResources', 'callTool', 'getPrompt', 'readResource', 'text', 'result'];

export function infoOf({ kind, name, file, plugin, composed, error }: LibraryEntry): PluginInfo {
  const own: Plugin[] = composed?.proxyModels ?? (plugin ? [plugin] : []);
  const all = [...own, ...(composed?.stages ?? [])];
  const works = kind === 'stage' ? plugin : composed;
  return {
    name,
    status: !error ? 'ok' : works ? 'stale' : 'failed',
    source: file ?? 'built-in',
    description: plugin?.definition.description,
    extends: composed?.proxyModels.slice(1).map((proxyModel) => proxyModel.name),
    stages: composed?.stages.map((stage) => stage.name),
    hooks: HOOKS.filter((hook) => own.some(({ definition }) => hook in definition)),
    tools: [
      ...new Set(all.flatMap(({ definition }) => Object.keys(definition.tools ?? {}))),
      ...(all.some(({ definition }) => definition.stores) ? [READ_RESULT] : []),
    ],
    faults: plugin?.faults.count ?? 0,
    lastFault: plugin?.faults.last,
    message: error,
  };
}
