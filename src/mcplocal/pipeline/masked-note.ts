import { MASKED, MASKED_NOTE } from '@mcpctl/shared/mcp/masked';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { isFields } from '@mcpctl/shared/rpc/messages';

export const MASKED_NOTE_TOKENS = 40;

/**
 * mcpd says in `_meta` that it has masked something, which no model reads. The note is added after the filter, so that
 * no cut loses it. Some clients show only structured content, which gets it too where no listed schema forbids that.
 */
export function withMaskedNote(result: ToolResult, isListedWithoutSchema: boolean): ToolResult {
  const { content = [], structuredContent } = result;
  const hasRoom = isListedWithoutSchema && isFields(structuredContent);
  return {
    ...result,
    content: [...content, { type: 'text', text: `[mcpctl] ${MASKED_NOTE}` }],
    ...(hasRoom && { structuredContent: { ...structuredContent, [MASKED]: MASKED_NOTE } }),
  };
}
