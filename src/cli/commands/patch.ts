import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_MANIFEST_BYTES } from '@mcpctl/shared/limits';
import { fieldsOf, isFields } from '@mcpctl/shared/rpc/messages';
import { connect } from '../api/connect';
import { fetchResource } from '../api/requests';
import { DRY_RUN, type CommandSpec } from '../command';
import { mergePatch } from '../editing/merge-patch';
import { replace, writablePart } from '../editing/replace';
import { readInput, sourceName } from '../input/read';
import { locateIssues } from '../manifests/issues';
import type { Manifest } from '../manifests/parse';
import { printChanges } from '../output/changes';
import { parseTarget } from '../resources/one';

const MAX_ATTEMPTS = 5;

interface Options {
  patch?: string;
  patchFile?: string;
  dryRun?: boolean;
}

async function readPatch(kind: string, { patch, patchFile }: Options): Promise<Manifest> {
  if ((patch === undefined) === (patchFile === undefined))
    throw new McpctlError('usage', 'patch needs either --patch or --patch-file', 'See: mcpctl patch --help');
  const source = patchFile === undefined ? '--patch' : sourceName(patchFile);
  const text = patch ?? (await readInput(patchFile!, MAX_MANIFEST_BYTES));
  const { parseManifests, withoutJsonComments } = await import('../manifests/parse');
  const [first, ...others] = parseManifests(await withoutJsonComments(text, source), source, undefined, kind);
  if (!first || others.length > 0 || !isFields(first.data) || 'op' in first.data) {
    const hint = 'Give a merge patch, such as {"spec": {"idleTimeout": "1h"}}. JSON Patch is not supported.';
    throw new McpctlError('invalid', `${source} is not one object of fields`, hint);
  }
  if (patch !== undefined && 'stringData' in first.data) {
    const message = "stringData in --patch would show a secret in the shell's history and in ps";
    throw new McpctlError('usage', message, 'Pipe the patch to --patch-file -.');
  }
  return first;
}

export const command: CommandSpec<Options> = {
  arguments: '<kind> [name]',
  completes: 'manifests',
  summary: 'Change some fields of a resource',
  details:
    'The patch is a JSON merge patch, in JSON or YAML: objects merge, null removes a field, and a list replaces.',
  examples: [
    `mcpctl patch server slack -p '{"spec": {"env": {"LOG_LEVEL": "debug", "OLD": null}}}'`,
    'mcpctl patch secret/slack --patch-file new-token.yaml',
  ],
  options: [
    { flags: '-p, --patch <patch>', help: 'the patch' },
    { flags: '--patch-file <file>', help: 'a file with the patch, or - for stdin' },
    DRY_RUN,
  ],
  async run(context, args, options) {
    const { kind, name } = await parseTarget(args);
    const patch = await readPatch(kind.kind, options);
    const { stringData, ...fields } = fieldsOf(patch.data);
    const isPinned = fieldsOf(fields.metadata).resourceVersion !== undefined;
    const api = await connect(context);
    for (let attempt = 1; ; attempt++) {
      const live = await fetchResource(api, kind, name);
      const wanted = { ...fieldsOf(mergePatch(writablePart(live), fields)), stringData };
      try {
        return await printChanges(context.format, await replace(api, live, wanted, options.dryRun), options.dryRun);
      } catch (error) {
        const failure = locateIssues(error, [patch]);
        if (failure.code !== 'conflict' || isPinned || attempt === MAX_ATTEMPTS) throw failure;
        // Try again only after a concurrent write.
        if ((await fetchResource(api, kind, name)).metadata.resourceVersion === live.metadata.resourceVersion)
          throw failure;
      }
    }
  },
};
