// MCP Apps: a tool names a `ui://` page, which the agent's host shows and which can call its server's tools.
import { fieldsOf, type Fields } from '../rpc/messages';
import { metaOf, withMeta } from './protocol';

const APPS_EXTENSION = 'io.modelcontextprotocol/ui';
/** Beside `ui.resourceUri`: its earlier spelling, and that of OpenAI's Apps SDK. */
const FLAT_PAGE_KEYS = ['ui/resourceUri', 'openai/outputTemplate'];

/** The entry of `capabilities.extensions`. */
export const APPS_SUPPORT = { [APPS_EXTENSION]: { mimeTypes: ['text/html;profile=mcp-app'] } };

export const showsPages = (capabilities: Fields): boolean => APPS_EXTENSION in fieldsOf(capabilities.extensions);

/** The pages that a tool or its result names. */
export function pagesOf(holder: Fields): string[] {
  const meta = metaOf(holder);
  return [fieldsOf(meta.ui).resourceUri, ...FLAT_PAGE_KEYS.map((key) => meta[key])].filter(
    (uri) => typeof uri === 'string',
  );
}

/** The same object where `rename` changes no page. */
export function withPagesRenamed<Holder extends Fields>(holder: Holder, rename: (uri: string) => string): Holder {
  if (holder._meta === undefined || pagesOf(holder).every((uri) => rename(uri) === uri)) return holder;
  const meta = metaOf(holder);
  const ui = fieldsOf(meta.ui);
  const flat = FLAT_PAGE_KEYS.flatMap((key) => (typeof meta[key] === 'string' ? [[key, rename(meta[key])]] : []));
  return withMeta(holder, {
    ...Object.fromEntries(flat),
    ...(typeof ui.resourceUri === 'string' && { ui: { ...ui, resourceUri: rename(ui.resourceUri) } }),
  }) as Holder;
}

/** Whether the model, or a page of the tool's server, may call it. By default both may. */
export function isVisibleTo(tool: Fields, caller: 'model' | 'app'): boolean {
  const { visibility } = fieldsOf(metaOf(tool).ui);
  return !Array.isArray(visibility) || visibility.includes(caller);
}

export const forPagesOnly = <Tool extends Fields>(tool: Tool): Tool =>
  withMeta(tool, { ui: { ...fieldsOf(metaOf(tool).ui), visibility: ['app'] } }) as Tool;
