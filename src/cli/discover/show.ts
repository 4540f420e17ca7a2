// `get` and `describe` of what servers offer.
import type { OfferedList } from '@mcpctl/shared/call-api';
import { fallbackOn } from '@mcpctl/shared/errors';
import { shapeOf } from '@mcpctl/shared/mcp/schema-shape';
import type { Column, Resource } from '@mcpctl/shared/resources/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { connect } from '../api/connect';
import type { Context } from '../command';
import { formatOutline } from '../output/outline';
import { isData, note, printBlocks, printData, printLines } from '../output/print';
import { formatTable } from '../output/table';
import { SERVER_PROMPT, type Collection } from '../resources/collection';
import { collectionNamed } from '../resources/collections';
import { fetchRows } from '../resources/select';
import { briefOf, describeTool } from '../tool-schema/describe';
import { orderedNames, signatureOf } from '../tool-schema/signature';
import { fetchOffers, fullName, search, selectionsOf, type ServerItem } from './offers';
import type { OfferOptions, OfferRequest } from './request';

const PROMPTS = collectionNamed('prompts') as Collection<Resource>;

/** Without types, so that it fits a table. */
function shortParameters({ tool }: ServerItem): string {
  const shape = shapeOf(tool.inputSchema);
  const text = orderedNames(shape)
    .map((name) => (shape.required.includes(name) ? name : `${name}?`))
    .join(', ');
  return `(${text.length > 48 ? `${text.slice(0, 48).replace(/[^ ]*$/, '')}…` : text})`;
}

function columnsOf(list: OfferedList, wide: boolean): Column<ServerItem>[] {
  const parameters = wide ? ({ tool }: ServerItem): string => signatureOf({ ...tool, name: '' }) : shortParameters;
  return [
    { header: 'NAME', value: fullName },
    list === 'resources'
      ? { header: 'TYPE', value: ({ definition }) => String(definition.mimeType ?? '-') }
      : { header: 'PARAMETERS', value: parameters },
    { header: 'DESCRIPTION', value: ({ definition }) => briefOf(definition) },
  ];
}

function dataOf(list: OfferedList, offer: ServerItem): Fields {
  const item = { ...offer.definition, server: offer.server || undefined };
  return list === 'prompts' ? { ...item, kind: SERVER_PROMPT, metadata: { name: fullName(offer) } } : item;
}

function description(list: OfferedList, { server, definition, tool }: ServerItem): string[] {
  if (list === 'resources') return formatOutline({ server: server || undefined, ...definition });
  return describeTool(tool, server, list === 'tools' ? 'call' : 'read');
}

/** The Prompt resources, for a user who may list them. */
async function ownPrompts(context: Context, query: string | undefined): Promise<Resource[]> {
  const rows = await fetchRows(await connect(context), { collection: PROMPTS }).catch(fallbackOn('forbidden', []));
  if (query === undefined) return rows;
  const items = rows.map((row) => {
    const tool = { name: row.metadata.name, description: Object.values(fieldsOf(row.spec)).join('\n\n') };
    return { row, server: '', tool };
  });
  return (await search(items, query)).map(({ row }) => row);
}

export async function showOffers(
  context: Context,
  verb: 'get' | 'describe',
  request: OfferRequest,
  options: OfferOptions,
): Promise<void> {
  const { format } = context;
  const { list } = request;
  const selections = selectionsOf(request, options);
  const all = await fetchOffers(context, request, options);
  const offers = options.search === undefined ? all : await search(all, options.search);
  const withOwn = list === 'prompts' && verb === 'get' && selections.length === 0 && options.project === undefined;
  const own = withOwn ? await ownPrompts(context, options.search) : [];
  if (isData(format)) {
    const items = [...own, ...offers.map((offer) => dataOf(list, offer))];
    return printData(format, selections.length === 1 && selections[0]![1] && items[0] ? items[0] : { items });
  }
  if (format === 'name') {
    const names = [...own.map(({ metadata }) => metadata.name), ...offers.map(fullName)];
    return printLines(list === 'prompts' ? names.map((name) => `prompt/${name}`) : names);
  }
  if (own.length + offers.length === 0) return note(`No ${list} found.`);
  const table = <Row>(columns: Column<Row>[], rows: Row[]): string[][] =>
    rows.length > 0 ? [formatTable(columns, rows, format === 'wide').slice(options.headers === false ? 1 : 0)] : [];
  const blocks =
    verb === 'describe'
      ? offers.map((offer) => description(list, offer))
      : [...table(PROMPTS.columns, own), ...table(columnsOf(list, format === 'wide'), offers)];
  return printBlocks(blocks);
}
