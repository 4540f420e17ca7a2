import { hash, randomBytes } from 'node:crypto';
import { ownerOf } from '../container/owner';

/** Ties a NetworkPolicy to its one pod. */
export const POD_LABEL = 'mcpctl.pod';

const plain = (text: string, length: number): string =>
  text
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, length)
    .replace(/^-|-$/g, '') || 'x';

/** Text as a label's value or part of a name. What has to be changed gets a digest, so that no two texts meet. */
export function labelValue(text: string): string {
  if (text === plain(text, 63)) return text;
  return `${plain(text, 40)}--${hash('sha256', text).slice(0, 12)}`;
}

/** Also the name of the pod's Secret and NetworkPolicy. */
export const newPodName = (server: string): string => `mcp-${plain(server, 40)}-${randomBytes(5).toString('hex')}`;

/** Changing it would orphan users' volumes. */
export const claimNameOf = (installation: string, volume: string): string =>
  `${ownerOf(installation).prefix}-${labelValue(volume)}`;
