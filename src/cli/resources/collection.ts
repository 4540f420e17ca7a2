import type { Column, Kind } from '@mcpctl/shared/resources/types';

/** What `get prompts -o json` calls a server's prompt. It is no resource, and `apply` skips it. */
export const SERVER_PROMPT = 'ServerPrompt';

/** Something that `get` lists: a kind of resource, or one of mcpd's other collections. */
export interface Collection<Row = unknown> {
  singular: string;
  /** Also its REST path. */
  plural: string;
  /** What a sentence calls its rows, if not `plural`. */
  rowsName?: string;
  shortNames?: string[];
  /** Absent for what has no manifests. */
  kind?: Kind;
  /** Kept by mcplocal, below `/local/`. */
  local?: boolean;
  /** For rows that are built into the CLI. */
  builtIn?(): Promise<Row[]>;
  /** The flags that narrow the list. */
  filters?: string[];
  /** How one row is fetched by its name: from its own route, out of the list, or not at all. */
  lookup: 'route' | 'list' | 'none';
  columns: Column<Row>[];
  nameOf(row: Row): string;
}
