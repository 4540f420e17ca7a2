import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ProxyReply } from '@mcpctl/shared/api';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { formatSize } from '@mcpctl/shared/units';
import { CodeBlock } from '../ui/code-block';
import { Badge, Segmented } from '../ui/controls';
import { formatMs, plural } from '../ui/format';
import { Card } from '../ui/layout';
import type { TimedReply } from './use-tool-call';

const FORMATS = [
  [false, 'Text'],
  [true, 'Whole reply'],
] as const;

function textOfBlock(block: unknown): string {
  const own = fieldsOf(block);
  const { type, text, data, blob, mimeType, uri } = { ...own, ...fieldsOf(own.resource) };
  if (typeof text === 'string') return text;
  const base64 = data ?? blob;
  const size = typeof base64 === 'string' && formatSize(Math.floor(base64.length * 0.75));
  return `[${[type, mimeType, uri, size].filter((part) => typeof part === 'string').join(', ')}]`;
}

function textOf(reply: ProxyReply): string {
  if ('error' in reply) return `${reply.error.message} (code ${reply.error.code})`;
  const { content, structuredContent } = reply.result;
  if (Array.isArray(content) && content.length > 0) return content.map(textOfBlock).join('\n\n');
  return structuredContent === undefined ? '' : stringifyJson(structuredContent, 2);
}

export function ToolReply({ reply, ms }: TimedReply): VNode {
  const [whole, setWhole] = useState(false);
  const text = useMemo(() => (whole ? stringifyJson(reply, 2) : textOf(reply)), [reply, whole]);
  const failed = 'error' in reply || reply.result.isError === true;
  const actions = (
    <>
      <span class="muted small">
        {formatMs(ms)} · {plural(text.length, 'character')}
      </span>
      <Badge tone={failed ? 'bad' : 'ok'}>{failed ? 'error' : 'ok'}</Badge>
      <Segmented label="Result as" value={whole} options={FORMATS} onChange={setWhole} />
    </>
  );
  return (
    <Card title="Result" actions={actions}>
      {text ? <CodeBlock label="Result" text={text} /> : <p class="muted">The result is empty.</p>}
    </Card>
  );
}
