import { LRUCache } from 'lru-cache';
import { priorityOf } from '@mcpctl/shared/resources/prompt';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { Selection } from '../pipeline/types';
import type { Offered } from '../uplink/catalogue-source';
import { signatureOf } from '../uplink/last-known';
import { View } from './view';

/** What an agent's mcpds offer it. */
export interface AgentOffer extends Offered {
  /** For the instructions: what is missing, and why. */
  notes?: string[];
}

/** One server stands alone under its own names, whatever its project says. */
function specFor({ server }: Selection, spec: ProjectSpec): ProjectSpec {
  return server === undefined ? spec : { ...spec, servers: [server], toolNames: 'plain', toolDiscovery: 'full' };
}

/** Makes views. Agents that are offered the same share one. */
export class ViewSource {
  private readonly latest = new LRUCache<string, View>({ max: 100 });
  private readonly signatures = new WeakMap<View, string>();

  /** Returns `previous` itself where nothing has changed. */
  viewOf(selection: Selection, offer: AgentOffer, previous: View | undefined): View {
    const { login, spec, servers, notes, prompts = [] } = offer;
    const key = JSON.stringify([login, selection]);
    const signature = JSON.stringify([key, notes, signatureOf(offer)]);
    const same = [previous, this.latest.get(key)].find((view) => view && this.signatures.get(view) === signature);
    if (same) return same;
    // Frozen, since every proxy model of every agent gets the same objects.
    const projectPrompts = Object.freeze(
      prompts.map((prompt) => Object.freeze({ ...prompt, priority: priorityOf(prompt) })),
    );
    const view = new View(selection, specFor(selection, spec), login, servers, projectPrompts, notes);
    this.signatures.set(view, signature);
    this.latest.set(key, view);
    return view;
  }
}
