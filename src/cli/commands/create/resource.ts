import type { Kind, Resource } from '@mcpctl/shared/resources/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { askMcpd, newManifest } from '../../api/requests';
import { DRY_RUN, type Context, type OptionSpec } from '../../command';
import { parsePairs, toRecord } from '../../input/flags';
import { throwLocated } from '../../manifests/issues';
import { changeLine } from '../../output/changes';
import { printResult } from '../../output/print';

export interface CommonOptions {
  description?: string;
  label?: string[];
  dryRun?: boolean;
}

export const COMMON_OPTIONS: OptionSpec[] = [
  { flags: '--description <text>', help: 'what it is for' },
  { flags: '--label <name=value>', help: 'a label', repeatable: true },
  DRY_RUN,
];

interface NewResource {
  kind: Kind;
  name: string;
  spec?: Fields;
  stringData?: Fields;
}

/** Creates a resource, and prints it as mcpd stored it, which is without a Secret's values. */
export async function createResource(context: Context, draft: NewResource, options: CommonOptions): Promise<void> {
  const { kind, name, spec, stringData } = draft;
  const { description, label, dryRun } = options;
  const metadata = { name, labels: toRecord('label', parsePairs('--label', label)) };
  const created = await askMcpd<Resource>(context, {
    path: kind.plural,
    query: { dryRun },
    body: { ...newManifest(kind.kind, metadata, { description, ...spec }), stringData },
  }).catch(throwLocated());
  const line = changeLine(context.format, { kind: kind.kind, name: created.metadata.name, action: 'created' }, dryRun);
  await printResult(context.format, created, [line]);
}
