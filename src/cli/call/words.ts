// Reads `key=value`, `key:=JSON` and `--flag value`.
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_NESTING, maxMessageBytes, nestedTooDeeply } from '@mcpctl/shared/limits';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { splitOnce } from '@mcpctl/shared/split-once';
import { readInput } from '../input/read';
import { typeOf, type Shape } from '@mcpctl/shared/mcp/schema-shape';
import { ArgumentError, jsonIn, knownName, propertyName, setField, typedValue } from './values';

interface ArgumentPath {
  path: (string | number)[];
  shape: Shape;
}

/** Follows `a.b` and `a[0].b`. A name that has dots itself comes first. */
function locate(key: string, root: Shape): ArgumentPath {
  const place: ArgumentPath = { path: [], shape: root };
  const steps = knownName(key, root) ? [key] : key.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (steps.length > MAX_NESTING) throw nestedTooDeeply('a parameter');
  while (steps.length > 0) {
    const { shape, path } = place;
    const step = knownName(steps.join('.'), shape) ? steps.splice(0).join('.') : steps.shift()!;
    const isIndex = /^\d+$/.test(step) && path.length > 0 && (shape.types.includes('array') || !shape.types.length);
    if (!isIndex && shape.types.length > 0 && !shape.types.includes('object'))
      throw new ArgumentError(`${path.join('.')} is ${shape.types.join(' or ')}, and has no part "${step}"`);
    const name = isIndex ? Number(step) : propertyName(step, shape);
    path.push(name);
    place.shape = typeof name === 'number' ? shape.item(name) : shape.property(name);
  }
  return place;
}

/** Sets a value. `given` has the places that earlier words set: a list grows there, and anything else is refused. */
function put(args: Fields, { path, shape }: ArgumentPath, value: unknown, given: Set<string>): void {
  const name = path.join('.');
  let container: object = args;
  for (const [at, step] of path.entries()) {
    if (Array.isArray(container) && Number(step) > container.length)
      throw new ArgumentError(`${name} leaves a gap in its list`, 'Count from 0, in order.');
    const old = Object.hasOwn(container, step) ? (container as Fields)[step] : undefined;
    if (at === path.length - 1) {
      if (given.has(name) && !shape.types.includes('array')) throw new ArgumentError(`${name} is given twice`);
      setField(container, step, given.has(name) ? [old, value].flat() : value);
      break;
    }
    const inner = old ?? (typeof path[at + 1] === 'number' ? [] : {});
    if (typeOf(inner) !== (typeof path[at + 1] === 'number' ? 'array' : 'object'))
      throw new ArgumentError(`${path.slice(0, at + 1).join('.')} is given both whole and in parts`);
    setField(container, step, inner);
    container = inner as object;
  }
  for (const at of path.keys()) given.add(path.slice(0, at + 1).join('.'));
}

async function textOf(value: string): Promise<string> {
  if (!/^@./s.test(value)) return value;
  if (value.startsWith('@@')) return value.slice(1);
  return readInput(value.slice(1), maxMessageBytes()).catch((error: unknown) => {
    const { code, message, hint } = McpctlError.from(error);
    throw new McpctlError(code, message, `${hint} For text that starts with @, write @@.`);
  });
}

/** The key and the text of a flag, which may take the next of the `words`. */
function readFlag(word: string, words: string[], root: Shape, ownFlags: string[]): [string, string] {
  const [flag, attached] = splitOnce(word.slice(2), '=');
  if (!knownName(flag, root) && !knownName(flag.split(/[.[]/)[0]!, root)) {
    const negated = flag.startsWith('no-') && attached === undefined && knownName(flag.slice(3), root);
    if (negated && root.property(negated).types.includes('boolean')) return [negated, 'false'];
    // Also where the tool takes any name, since this may be a misspelling of one of our own flags.
    const candidates = [...root.names.map((name) => `--${name}`), ...ownFlags];
    const hint = root.isOpen ? `For a parameter that the tool does not list, write ${flag}=VALUE.` : '';
    throw new ArgumentError(`there is no flag --${flag}`, hint, { typed: `--${flag}`, candidates });
  }
  if (attached !== undefined) return [flag, attached];
  const isSwitch =
    locate(flag, root)
      .shape.types.filter((type) => type !== 'null')
      .join() === 'boolean';
  if (isSwitch && !/^(true|false)$/i.test(words[0] ?? '')) return [flag, 'true'];
  if (words[0] === undefined || /^--\w/.test(words[0]))
    throw new ArgumentError(`--${flag} needs a value`, `Write one that starts with -- as ${flag}=VALUE.`);
  return [flag, words.shift()!];
}

/** Adds what the words say to `args`, in place of what is there. */
export async function addWords(args: Fields, words: string[], root: Shape, ownFlags: string[] = []): Promise<void> {
  const rest = [...words];
  const given = new Set<string>();
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') continue;
    const [key, value] = word.startsWith('--') ? readFlag(word, rest, root, ownFlags) : splitOnce(word, '=');
    if (!key || value === undefined)
      throw new ArgumentError(`"${word.slice(0, 40)}" has no name`, 'Write NAME=VALUE or --NAME VALUE.');
    const isJson = key.endsWith(':');
    const place = locate(isJson ? key.slice(0, -1) : key, root);
    const text = await textOf(value);
    const typed = isJson ? jsonIn(text) : typedValue(text, place.shape, place.path.join('.'));
    if (typed === undefined) throw new ArgumentError(`what follows ${key}= is not JSON`, 'For text, use = alone.');
    put(args, place, typed, given);
  }
}
