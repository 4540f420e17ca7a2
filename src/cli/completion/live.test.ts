import { expect, test } from 'vitest';
import { resolveHome } from '@mcpctl/shared/local/home';
import { COMMANDS } from '../commands/index';
import { liveNames } from './live';
import { suggest } from './suggest';

test.each([[['setup', '--template', 'git']], [['describe', 'template', 'git']]])(
  '%j completes the name of a template, without an mcpd',
  async (words) => {
    const live = liveNames(resolveHome({ MCPCTL_HOME: '/nonexistent' }), undefined, false, new Promise(() => {}));
    expect(await suggest(COMMANDS, live, words)).toEqual([{ value: 'github' }]);
  },
);
