import { isMap, isNode, isScalar, isSeq, LineCounter, type Node } from 'yaml';
import { McpctlError, type Issue } from '@mcpctl/shared/errors';
import { parseDocuments } from './documents';
import { findAnchors, toData, type Conversion } from './to-data';
import { describeFault } from '../input/yaml-faults';

export interface Manifest {
  data: unknown;
  file: string;
  /** The line of a field or, where it is missing, of the nearest field around it. */
  lineOf(path: Issue['path']): number;
}

const startOf = (node: unknown): number => (isNode(node) ? (node.range?.[0] ?? 0) : 0);

function offsetOf(root: unknown, path: Issue['path']): number {
  let node = root;
  let offset = startOf(root);
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === String(step)) : undefined;
    const item = isSeq(node) ? node.items[Number(step)] : undefined;
    if (!pair && !item) break;
    offset = startOf(pair?.key ?? item);
    node = pair?.value ?? item;
  }
  return offset;
}

/** A document is one manifest, a list of them, or `{items}` as `get -o json` prints it. */
function manifestsIn(root: Node | null): unknown[] {
  if (root === null || (isScalar(root) && root.value === null)) return [];
  const list = isMap(root) && String(root.get('kind') ?? 'List').endsWith('List') ? root.get('items') : root;
  return isSeq(list) ? list.items : [root];
}

/** YAML reads all of JSON, but not the comments that people add to it. */
export async function withoutJsonComments(text: string, file: string): Promise<string> {
  const isJson = /\.jsonc?$/i.test(file) || /^\s*(\/[/*]|[{[]\s*("|\{|\/[/*]))/.test(text);
  if (!isJson || !/\/[/*]/.test(text)) return text;
  const { parse, stripComments } = await import('jsonc-parser');
  const errors: import('jsonc-parser').ParseError[] = [];
  parse(text, errors, { allowTrailingComma: true });
  // In YAML that merely looks like JSON, the `//` of an unquoted URL is no comment.
  return errors.length === 0 ? stripComments(text, ' ') : text;
}

/** Reads YAML or JSON. Whether the manifests make sense is for mcpd to say. `kind` is for a patch, which names none. */
export function parseManifests(text: string, file: string, budget = { aliasedBytes: 0 }, kind?: string): Manifest[] {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line || 1;
  const failAt = (offset: number, message: string): never => {
    throw new McpctlError('invalid', `${file}:${lineAt(offset)}: ${message}`, 'Nothing was changed.');
  };

  return parseDocuments(text.replace(/\r\n?/g, '\n'), file, lineCounter).flatMap((document) => {
    // An unknown tag is only a warning to the library, and would turn the password `!abc` into an empty one.
    const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault) failAt(fault.pos[0], describeFault(fault.code));
    const fail: Conversion['fail'] = (node, message) => failAt(startOf(node), message);
    const conversion = { anchors: findAnchors(document), budget, fail, kind };
    return manifestsIn(document.contents).map((node) => ({
      data: toData(node, conversion),
      file,
      lineOf: (path) => lineAt(offsetOf(node, path)),
    }));
  });
}
