import type { Fields } from '@mcpctl/shared/rpc/messages';
import { MAX_SCHEMA_DEPTH, SCHEMA_BUDGET_BYTES } from './limits';
import { safeName } from './tools';

/** Roughly what a schema costs beside its own keywords: its name, and the punctuation around it. */
const OVERHEAD_BYTES = 40;

interface Shared {
  name: string;
  depth: number;
  /** The places that use it, filled in at the end. */
  uses: Fields[];
  expand(depth: number): Fields;
}

/**
 * Builds the input schema of one tool. A structure is written once, in place if it has one use and else under `$defs`,
 * so that neither recursion nor reuse multiplies it. It goes level by level, so that a limit cuts off the deepest.
 */
export class SchemaBuilder {
  private readonly shared = new Map<object, Shared>();
  private spent = 0;

  /** Counts a schema's own keywords against the budget. */
  spend(schema: Fields): Fields {
    this.spent += JSON.stringify(schema).length + OVERHEAD_BYTES;
    return schema;
  }

  hasRoom(depth: number): boolean {
    return depth < MAX_SCHEMA_DEPTH && this.spent < SCHEMA_BUDGET_BYTES;
  }

  /** A place for the structure that `identity` stands for. Keywords that the caller adds to it stay. */
  later(identity: object, name: string, depth: number, expand: Shared['expand']): Fields {
    if (!this.shared.has(identity)) this.shared.set(identity, { name, depth, uses: [], expand });
    const place = this.spend({});
    this.shared.get(identity)!.uses.push(place);
    return place;
  }

  finish(properties: [string, Fields][], required: string[]): Fields {
    const expanded: [Shared, Fields][] = [];
    // A Map is iterated to its end, including what is added meanwhile.
    for (const entry of this.shared.values()) expanded.push([entry, entry.expand(entry.depth)]);
    const defs = new Map<string, Fields>();
    for (const [{ name, uses }, schema] of expanded) {
      const key = uses.length > 1 ? freeName(safeName(name) || 'schema', defs) : undefined;
      if (key) defs.set(key, schema);
      const content = key ? { $ref: `#/$defs/${key}` } : schema;
      for (const place of uses) Object.assign(place, { ...content, ...place });
    }
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
      additionalProperties: false,
      ...(defs.size > 0 && { $defs: Object.fromEntries(defs) }),
    };
  }
}

export function freeName(wanted: string, taken: { has(name: string): boolean }): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
  return name;
}
