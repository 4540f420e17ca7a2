import { connect } from '../api/connect';
import type { Context } from '../command';
import { isData, note, printBlocks, printData, printLines } from '../output/print';
import type { Collection } from './collection';
import { fetchRows, pickRows, type Selection } from './select';

/** The blocks of lines that show some rows to a person. */
export type Render = (collection: Collection, rows: unknown[]) => Promise<string[][]>;

/** Fetches and prints rows. `-o json`, `yaml` and `name` come out the same for every verb. */
export async function show(context: Context, selections: Selection[], render: Render): Promise<void> {
  let api: ReturnType<typeof connect> | undefined;
  const rowsOf = async (each: Selection): Promise<unknown[]> =>
    each.collection.builtIn
      ? pickRows(each.collection, each.names, await each.collection.builtIn())
      : fetchRows(await (api ??= connect(context)), each);
  const groups = await Promise.all(selections.map(async (each) => ({ ...each, rows: await rowsOf(each) })));
  const items = groups.flatMap(({ rows }) => rows);
  if (isData(context.format)) {
    const isOne = items.length === 1 && selections.every(({ names }) => names.length === 1);
    return printData(context.format, isOne ? items[0] : { items });
  }
  if (context.format === 'name') {
    return printLines(
      groups.flatMap(({ collection, rows }) => rows.map((row) => `${collection.singular}/${collection.nameOf(row)}`)),
    );
  }
  if (items.length === 0)
    return note(
      `No ${selections.map(({ collection }) => collection.rowsName ?? collection.plural).join(' or ')} found.`,
    );
  const filled = groups.filter(({ rows }) => rows.length > 0);
  const blocks = await Promise.all(filled.map(({ collection, rows }) => render(collection, rows)));
  return printBlocks(blocks.flat());
}
