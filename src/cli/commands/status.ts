import { readConfig } from '@mcpctl/shared/local/config';
import type { CommandSpec } from '../command';
import { checkTiers, type Tier } from '../health/tiers';
import { printResult } from '../output/print';
import { column, formatTable } from '../output/table';

export const command: CommandSpec<{ probe?: boolean }> = {
  summary: 'Check mcplocal, mcpd, the database, the login and the servers',
  details: 'Starts nothing, and exits with 0 only if all are well. With --direct, mcplocal is left out.',
  examples: ['mcpctl status', 'mcpctl status --probe -o json'],
  options: [{ flags: '--probe', help: 'also ping each running instance' }],
  async run(context, _args, { probe }) {
    const { format } = context;
    const tiers = await checkTiers(context, await readConfig(context.home), probe);
    const failure = tiers.find((tier) => tier.failure)?.failure;
    const table = formatTable<Tier>(
      [column('name', 'TIER'), column('status'), column('detail')],
      tiers,
      format === 'wide',
    );
    const items = tiers.map(({ name, status, detail }) => ({ name, status, detail }));
    await printResult(format, { ok: !failure, items }, table);
    if (failure) throw failure;
  },
};
