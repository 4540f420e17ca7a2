import { McpctlError } from '@mcpctl/shared/errors';
import { connect } from '../api/connect';
import { applyItems } from '../api/requests';
import { DRY_RUN, MANIFEST_FILES, type CommandSpec } from '../command';
import { throwLocated } from '../manifests/issues';
import { printChanges } from '../output/changes';

export const command: CommandSpec<{ filename?: string[]; dryRun?: boolean }> = {
  summary: 'Create or update resources from YAML or JSON manifests',
  details: 'All manifests of one run take effect together, or none does.',
  examples: [
    'mcpctl apply -f slack.yaml',
    'mcpctl apply -f manifests/ --dry-run',
    'mcpctl get server slack -o yaml | sed s/1.3/1.4/ | mcpctl apply -f -',
  ],
  options: [MANIFEST_FILES, DRY_RUN],
  async run(context, _args, { filename, dryRun }) {
    if (!filename) throw new McpctlError('usage', 'apply needs manifests', 'Try: mcpctl apply -f FILE');
    const { loadManifests } = await import('../manifests/load');
    const manifests = await loadManifests(filename);
    const items = manifests.map(({ data }) => data);
    const reply = await applyItems(await connect(context), items, dryRun).catch(throwLocated(manifests));
    await printChanges(context.format, reply, dryRun);
  },
};
