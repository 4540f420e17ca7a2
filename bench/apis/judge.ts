// Makes up arguments for a tool, and judges the request against the document, with none of mcpd's own code.
import { isDeepStrictEqual } from 'node:util';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Seen } from '../../tests/e2e/apis/support';

const MAX_DEPTH = 3;
let counter = 100_000;

function follow(root: Fields, given: unknown): Fields {
  const { $ref } = fieldsOf(given);
  if (typeof $ref !== 'string') return fieldsOf(given);
  const steps = decodeURIComponent($ref).split('/').slice(1);
  const target = steps.reduce<unknown>(
    (node, step) => (node as Fields | undefined)?.[step.replaceAll('~1', '/').replaceAll('~0', '~')],
    root,
  );
  return follow(root, target);
}

/** Every text and number is unique, so that it can be looked for, and every text needs escaping. */
export function sample(root: Fields, given: unknown = root, depth = 0): unknown {
  const schema = follow(root, given);
  const [type] = [schema.type].flat();
  const properties = Object.entries(fieldsOf(schema.properties));
  if (type === 'integer' || type === 'number') return counter++;
  if (type === 'boolean') return true;
  if (depth > MAX_DEPTH) return `deep${counter++}`;
  if (type === 'array') return [0, 1].map(() => sample(root, schema.items, depth + 1));
  if (properties.some(([name]) => name === 'base64')) return { text: `file${counter++}` };
  if (properties.length > 0)
    return Object.fromEntries(properties.map(([name, each]) => [name, sample(root, each, depth + 1)]));
  if (Array.isArray(schema.anyOf)) return sample(root, schema.anyOf[0], depth + 1);
  if (type === 'object') return depth === 0 ? {} : { [`key${counter++}`]: `value${counter++}` };
  return `a/${counter++} ?#&z`;
}

const leavesOf = (value: unknown): string[] =>
  typeof value === 'object' && value ? Object.values(value).flatMap(leavesOf) : [String(value)];

const plain = (name: unknown): string =>
  String(name)
    .split(/[^\w-]+/)
    .filter(Boolean)
    .join('_')
    .slice(0, 64);

/** What is wrong with the request for `route` (`GET /pets/{id}`), if anything. */
export function faultOf(document: Fields, route: string, args: Fields, seen: Seen): string | undefined {
  const [, method = '', template = ''] = /^(\w+) (.*?)( \(deprecated\))?$/.exec(route) ?? [];
  const url = new URL(seen.url, 'http://api.invalid');
  const literals = template.split(/[#?]/)[0]!.split(/\{[^}]+\}/);
  const pattern = literals.map((text) => encodeURI(text).replace(/[^\w/]/g, '\\$&')).join('[^/]+');
  if (seen.method !== method || !new RegExp(`^/base${pattern}$`).test(url.pathname))
    return `went to ${seen.method} ${url.pathname}`;

  const item = follow(document, fieldsOf(document.paths)[template]);
  const operation = fieldsOf(item[method.toLowerCase()]);
  const declared = [item.parameters ?? [], operation.parameters ?? []].flat().map((each) => follow(document, each));
  const inPath = Array.from(template.matchAll(/\{([^}]+)\}/g), ([, name]) => ({ name, in: 'path' }));
  const rest = new Map(Object.entries(args));
  const places: Record<string, (name: string) => string> = {
    path: () => decodeURIComponent(url.pathname),
    query: () => [...url.searchParams].flat().join('\n'),
    header: (name) => String(seen.headers[name.toLowerCase()]),
    cookie: () => decodeURIComponent(seen.headers.cookie ?? ''),
  };
  for (const [place, textAt] of Object.entries(places)) {
    const names = (place === 'path' ? inPath : declared).filter((each) => each.in === place).map(({ name }) => name);
    for (const name of new Set(names)) {
      const argument = [plain(name), `${place}_${plain(name)}`].find((each) => rest.has(each));
      if (argument === undefined && place === 'header' && /^(accept|content-type|authorization)$/i.test(String(name)))
        continue;
      if (argument === undefined) return `has no argument for the ${place} parameter ${String(name)}`;
      const value = rest.get(argument);
      if (!leavesOf(value).every((leaf) => textAt(String(name)).includes(leaf)))
        return `${argument} is not in the ${place}`;
      if (place === 'query' && typeof value === 'number' && url.searchParams.get(String(name)) !== String(value))
        return `${argument} has another name in the query`;
      rest.delete(argument);
    }
  }
  return bodyFault([...rest], seen);
}

function bodyFault(fields: [string, unknown][], { headers, body }: Seen): string | undefined {
  const [type, text] = [headers['content-type'] ?? '', body.toString()];
  if (fields.length === 0) return undefined;
  if (/[/+]json/.test(type)) {
    const sent: unknown = JSON.parse(text);
    if (isDeepStrictEqual(fields, [['body', sent]])) return undefined;
    const named = new Map(Object.entries(fieldsOf(sent)).map(([name, value]) => [plain(name), value]));
    const isSent = ([name, value]: [string, unknown]): boolean =>
      [name, name.replace(/^body_/, '')].some((key) => isDeepStrictEqual(named.get(key), value));
    return named.size === fields.length && fields.every(isSent) ? undefined : `has the body ${text.slice(0, 200)}`;
  }
  const decoded = type.includes('urlencoded') ? [...new URLSearchParams(text)].flat().join('\n') : text;
  const lost = fields.find(([, value]) => !leavesOf(value).every((leaf) => decoded.includes(leaf) || text === leaf));
  return lost && `${lost[0]} is not in the body`;
}
