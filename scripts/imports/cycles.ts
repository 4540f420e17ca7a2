// Cycles among the entries of one folder. A file beside the folders counts as an entry, since a cycle can run through it.
import { describeImport, type Import } from './graph';

/** From an entry to each sibling that it imports, with the imports. The name of a folder ends in a slash. */
type Graph = Map<string, Map<string, Import[]>>;

const IMPORTS_SHOWN = 5;

/** The two siblings at which the paths part. */
function siblingsOf({ from, to }: Import): [string, string] | undefined {
  const source = from.split(/(?<=\/)/);
  const target = to.split(/(?<=\/)/);
  const depth = source.findIndex((part, index) => part !== target[index]);
  if (depth < 0) return undefined;
  return [source.slice(0, depth + 1).join(''), target.slice(0, depth + 1).join('')];
}

function siblingGraph(imports: Import[]): Graph {
  const graph: Graph = new Map();
  for (const each of imports) {
    const siblings = siblingsOf(each);
    if (!siblings) continue;
    const [source, target] = siblings;
    const targets = graph.get(source) ?? new Map<string, Import[]>();
    targets.set(target, [...(targets.get(target) ?? []), each]);
    graph.set(source, targets);
  }
  return graph;
}

/** Searches breadth first. The list starts with `start`, which its last entry imports. */
function shortestCycle(graph: Graph, start: string): string[] | undefined {
  const paths = new Map([[start, [start]]]);
  for (const [entry, path] of paths) {
    for (const next of graph.get(entry)?.keys() ?? []) {
      if (next === start) return path;
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}

function describeCycle(graph: Graph, cycle: string[]): string {
  const lines = cycle.flatMap((entry, index) => {
    const imports = graph.get(entry)!.get(cycle[(index + 1) % cycle.length]!)!;
    const shown = imports.slice(0, IMPORTS_SHOWN).map(describeImport);
    return imports.length > IMPORTS_SHOWN ? [...shown, `and ${imports.length - IMPORTS_SHOWN} more`] : shown;
  });
  const chain = [...cycle, cycle[0]].map((entry) => `src/${entry}`).join(' -> ');
  return [`Folders must import one way, but ${chain}`, ...lines].join('\n  ');
}

/** The shortest cycle through each folder that is in one. Tests may import any folder of their tier. */
export function folderCycles(imports: Import[]): string[] {
  const graph = siblingGraph(imports.filter(({ from }) => !/\.test\.tsx?$/.test(from)));
  const cycles = new Map<string, string>();
  for (const folder of [...graph.keys()].filter((entry) => entry.endsWith('/')).toSorted()) {
    const cycle = shortestCycle(graph, folder);
    if (!cycle) continue;
    const members = cycle.toSorted().join();
    if (!cycles.has(members)) cycles.set(members, describeCycle(graph, cycle));
  }
  return [...cycles.values()];
}
