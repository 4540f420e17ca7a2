import { McpctlError } from '@mcpctl/shared/errors';
import { ask } from './prompt';

export const askYesOrNo = async (question: string): Promise<boolean> =>
  /^y(es)?$/i.test((await ask(`${question} [y/N] `)).trim());

/** Throws unless the person agrees. `done` is what would have happened, such as `imported`. */
export async function confirm(question: string, done: string, isTerminal = process.stdin.isTTY): Promise<void> {
  if (!isTerminal)
    throw new McpctlError('usage', `nothing was ${done}, as there is no terminal to ask on`, 'Add --yes.');
  if (!(await askYesOrNo(question))) throw new McpctlError('failed', 'cancelled', 'Nothing was changed.');
}
