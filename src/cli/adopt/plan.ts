// From the entries that can be rewritten to the Servers that they become.
import {
  convertEntries,
  isDisabled,
  type ConvertedEntry,
  type ConvertOptions,
  type LeftEntry,
} from '../import/convert';
import type { Destination } from '../import/destination';
import { planServers, type PlannedServer } from '../import/plan-servers';
import { holdsCredentials } from '../import/secrets';
import type { Survey } from './survey';

export interface AdoptionPlan {
  servers: PlannedServer[];
  left: LeftEntry[];
}

function whyLeft({ entry, draft, needsThisMachine }: ConvertedEntry, destination: Destination): LeftEntry | undefined {
  // One with a token is switched all the same, and without being started, so that the token leaves the file.
  if (isDisabled(entry) && !holdsCredentials(entry.value)) {
    return { entry, reason: 'it is disabled', nextStep: 'Run "mcpctl adopt" again once you have switched it on.' };
  }
  if (!destination.isLocal && (needsThisMachine || (draft.command && !draft.image))) {
    return {
      entry,
      reason: 'it needs this machine, and that mcpd runs elsewhere',
      nextStep: 'Adopt it without --context.',
    };
  }
  return undefined;
}

export async function planAdoption(
  { candidates, left, serversInUse }: Survey,
  destination: Destination,
  settings: Omit<ConvertOptions, 'isLocal'>,
): Promise<AdoptionPlan> {
  const entries = candidates.map(({ entry }) => entry);
  const { converted, skipped } = await convertEntries(entries, destination, { ...settings, entryStays: true });
  const unfit = converted.flatMap((each) => whyLeft(each, destination) ?? []);
  const fit = converted.filter(({ entry }) => !unfit.some((each) => each.entry === entry));
  const { servers, skipped: refused } = await planServers(fit, destination, { serversInUse });
  return { servers, left: [...left, ...skipped, ...unfit, ...refused] };
}
