import type { Fields } from '@mcpctl/shared/rpc/messages';
import { safeLine } from '@mcpctl/shared/terminal';

const CLEAR_LINE = '\r\u001b[K';

function progressText({ progress, total, message }: Fields): string {
  const done = typeof progress === 'number' ? progress : 0;
  // While a call waits for an approval, mcpd reports a progress just above zero.
  const amount = typeof total === 'number' && total > 0 ? `${Math.floor((100 * done) / total)}%` : done >= 1 && done;
  return safeLine([amount, typeof message === 'string' && message].filter(Boolean).join(' '));
}

/** Shows progress on one line of a terminal's stderr, and takes it away at the end. */
export async function withProgress<Value>(work: (show: (params: Fields) => void) => Promise<Value>): Promise<Value> {
  let shown = '';
  const draw = (text: string): void => {
    if (text === shown || !process.stderr.isTTY) return;
    // A line that wraps cannot be redrawn, so a long one is printed whole, and stays.
    const stays = text.length >= (process.stderr.columns || 80) || process.env.TERM === 'dumb';
    process.stderr.write(stays ? `\r${text}${text && '\n'}` : CLEAR_LINE + text);
    shown = text;
  };
  try {
    return await work((params) => draw(progressText(params)));
  } finally {
    draw('');
  }
}
