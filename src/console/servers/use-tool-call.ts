import { useEffect, useRef, useState } from 'preact/hooks';
import type { ProxyReply } from '@mcpctl/shared/api';
import { JSON_LINES, type Notice } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { useAction, type Action } from '../api/hooks';
import { streamLines } from '../api/stream';

export interface TimedReply {
  reply: ProxyReply;
  ms: number;
}

interface ToolCall extends Action<[Fields]> {
  answer?: TimedReply;
  /** The last that the server reported, or mcpd while the call waits for an approval. */
  progress: string;
  cancel(): void;
}

const MAX_PROGRESS_LENGTH = 300;

function progressOf({ message, progress, total }: Fields): string {
  return String(message ?? (total ? `${progress} of ${total}` : progress)).slice(0, MAX_PROGRESS_LENGTH);
}

/** Leaving the form cancels its call. */
export function useToolCall(serverId: string, project: string | undefined, name: string): ToolCall {
  const [answer, setAnswer] = useState<TimedReply>();
  const [progress, setProgress] = useState('');
  const controller = useRef<AbortController | null>(null);
  const cancel = (): void =>
    controller.current?.abort(new McpctlError('failed', 'You cancelled the call', 'The tool may have run already.'));
  useEffect(() => cancel, []);

  const action = useAction(async (args: Fields) => {
    const { signal } = (controller.current = new AbortController());
    const startedAt = performance.now();
    setAnswer(undefined);
    setProgress('');
    const take = (line: Notice | ProxyReply): void => {
      if (!('method' in line)) setAnswer({ reply: line, ms: performance.now() - startedAt });
      else if (line.method === 'notifications/progress') setProgress(progressOf(line.params));
    };
    const params = { name, arguments: args, _meta: { progressToken: 1 } };
    const body = { serverId, project, method: 'tools/call', params };
    const options = { body, signal, accept: JSON_LINES };
    await streamLines<Notice | ProxyReply>('/api/v1/mcp/proxy', (lines) => lines.forEach(take), options);
  });
  return { ...action, answer, progress, cancel };
}
