import { hash } from 'node:crypto';

export const NODE_LABEL = 'mcpctl.node';
export const SERVER_LABEL = 'mcpctl.server';
export const INSTANCE_LABEL = 'mcpctl.instance';
export const GATE_LABEL = 'mcpctl.gate';
export const PACKAGE_LABEL = 'mcpctl.package';

/** How one mcpd marks what it makes on an engine that it may share with others. */
export interface Owner {
  /** Starts the name of every container, network and volume. Changing it would orphan users' volumes. */
  prefix: string;
  labels: Record<string, string>;
  filters: { label: string[] };
}

export function ownerOf(nodeId: string): Owner {
  return {
    prefix: `mcpctl-${hash('sha256', nodeId).slice(0, 8)}`,
    labels: { [NODE_LABEL]: nodeId },
    filters: { label: [`${NODE_LABEL}=${nodeId}`] },
  };
}
