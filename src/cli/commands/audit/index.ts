import type { CommandSpec } from '../../command';
import { auditFiltersBut } from '../../resources/audit';
import { followAudit } from '../../resources/follow-audit';
import { get } from '../get';
import { connections, timeline } from './connections';
import { exportCommand } from './export';
import { verify } from './verify';

export const command: CommandSpec = {
  summary: 'Follow, export and verify the audit log, and show what an agent did',
  examples: [
    'mcpctl audit follow --server slack',
    'mcpctl audit export --format csv > audit.csv',
    'mcpctl audit verify',
  ],
  subcommands: {
    list: {
      aliases: ['ls'],
      summary: 'List entries, newest first',
      examples: ['mcpctl audit list --outcome denied --since 1d'],
      options: auditFiltersBut(),
      run: (context, _args, options) => get(context, ['audit'], { ...options }),
    },
    follow: {
      summary: 'Print the newest entries, and then each new one',
      details:
        'A call that takes over a second comes twice: as pending, and with its outcome. With -o json, each line is an entry.',
      examples: ['mcpctl audit follow --user robot --limit 10'],
      options: auditFiltersBut('until', 'before'),
      run: (context, _args, options) => followAudit(context, { ...options }),
    },
    export: exportCommand,
    connections,
    timeline,
    verify,
  },
};
