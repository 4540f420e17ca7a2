// Reads the MCP registry's server.json. Its fields were in snake_case until September 2025.
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { skipEntry, type DraftSpec } from './draft';
import type { Variables } from './variables';

const PACKAGE_TYPES = ['npm', 'pypi', 'oci', 'nuget'];

const field = (fields: Fields, name: string): unknown =>
  fields[name] ?? fields[name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)];

function text(fields: Fields, name: string): string | undefined {
  const value = field(fields, name);
  return value === undefined || typeof value === 'object' ? undefined : String(value);
}

const items = (fields: Fields, name: string): Fields[] => listOf(field(fields, name)).map(fieldsOf);

/** `weather` for `io.github.example/weather`, and `example` for `com.example/mcp`. */
export function registryName(name: string): string {
  const [owner = '', own = owner] = name.split('/');
  return /^(mcp|server|mcp-server)$/.test(own) ? owner.split('.').at(-1)! : own;
}

/** Undefined where an optional variable in it has no value. */
function fillIn(template: string, declared: unknown, variables: Variables, isRequired: boolean): string | undefined {
  let isComplete = true;
  const filled = template.replace(/\{([^{}]+)\}/g, (whole, id: string) => {
    if (!Object.hasOwn(fieldsOf(declared), id)) return whole;
    const input = fieldsOf(fieldsOf(declared)[id]);
    const value = valueOf({ ...input, isRequired: isRequired || field(input, 'isRequired') }, id, variables);
    isComplete &&= value !== undefined;
    return value ?? '';
  });
  return isComplete ? filled : undefined;
}

function valueOf(input: Fields, id: string, variables: Variables, isVariable = false): string | undefined {
  const isRequired = field(input, 'isRequired') === true;
  const secret = field(input, 'isSecret') === true;
  const fixed = text(input, 'value');
  if (fixed === undefined) {
    const asked = { id, description: input.description, fallback: text(input, 'default'), secret };
    // An optional variable is not taken under its own name, or a file could collect whatever the shell has.
    return variables.input({ ...asked, variable: isVariable && isRequired ? id : undefined }, isRequired);
  }
  // Publishers often write `Bearer {key}` and declare no such variable.
  const implied = Object.fromEntries(
    (secret ? [...fixed.matchAll(/\{(\w+)\}/g)] : []).map(([, name]) => [name, { isSecret: true }]),
  );
  const value = fillIn(fixed, { ...implied, ...fieldsOf(input.variables) }, variables, isRequired);
  if (secret && value === fixed) variables.secrets.add(value);
  return value;
}

function valuesByName(inputs: Fields[], variables: Variables, areVariables: boolean): Record<string, string> {
  const pairs = inputs.flatMap((input) => {
    const name = text(input, 'name') ?? skipEntry('a variable or header has no name');
    const value = valueOf(input, name, variables, areVariables);
    return value === undefined ? [] : [[name, value] as const];
  });
  return Object.fromEntries(pairs);
}

function wordsFrom(inputs: Fields[], variables: Variables): string[] {
  return inputs.flatMap((input) => {
    if (input.type !== 'named' && input.type !== 'positional')
      skipEntry('an argument has a type other than "named" and "positional"');
    const name = text(input, 'name');
    const flag = input.type === 'named' && name ? [name.startsWith('-') ? name : `--${name}`] : [];
    const isSwitch = ['value', 'default', 'valueHint', 'format', 'isRequired', 'isSecret', 'description'].every(
      (key) => !field(input, key),
    );
    if (flag.length > 0 && isSwitch) return flag;
    const value = valueOf(input, name ?? text(input, 'valueHint') ?? 'argument', variables);
    if (flag.length > 0 && input.format === 'boolean') return value === 'true' ? flag : [];
    return value === undefined ? [] : [...flag, value];
  });
}

function readPackage(offer: Fields, variables: Variables): DraftSpec {
  const id = text(offer, 'identifier') ?? skipEntry('its package has no identifier');
  const version = text(offer, 'version');
  const env = valuesByName(items(offer, 'environmentVariables'), variables, true);
  const before = wordsFrom(items(offer, 'runtimeArguments'), variables);
  const after = wordsFrom(items(offer, 'packageArguments'), variables);
  const versioned = version ? `${id}@${version}` : id;
  const image = version && !/[:@][^/]*$/.test(id) ? `${id}:${version}` : id;
  const passedOn = Object.keys(env).flatMap((name) => ['-e', name]);
  const lines: Record<string, string[]> = {
    npm: ['npx', '-y', ...before.filter((word) => word !== '-y'), versioned, ...after],
    // After `--from PACKAGE` comes the name of a program, which may be given already.
    pypi: [
      'uvx',
      ...before,
      ...(!before.includes('--from') ? [versioned] : before.at(-2) === '--from' ? [id] : []),
      ...after,
    ],
    oci: ['docker', 'run', '-i', '--rm', ...before.filter((word) => word !== 'run'), ...passedOn, image, ...after],
    nuget: ['dnx', ...before, versioned, '--yes', ...(after.length > 0 ? ['--', ...after] : [])],
  };
  const [program, ...args] = lines[text(offer, 'registryType')!]!;
  return { command: [program!], args, env, headers: {} };
}

function readRemote(offer: Fields, variables: Variables): DraftSpec {
  return {
    url: fillIn(text(offer, 'url') ?? skipEntry('its remote has no url'), offer.variables, variables, true),
    transport: isSse(offer) ? 'sse' : undefined,
    env: {},
    headers: valuesByName(items(offer, 'headers'), variables, false),
  };
}

const isSse = (remote: Fields): boolean => (remote.type ?? field(remote, 'transportType')) === 'sse';

/** Takes a remote before a package, since nothing then has to run, unless `wantsPackage`. */
export function readRegistryServer(server: Fields, variables: Variables, wantsPackage: boolean): DraftSpec {
  const onStdio = items(server, 'packages').filter(
    ({ transport }) => (fieldsOf(transport).type ?? 'stdio') === 'stdio',
  );
  const [offer] = PACKAGE_TYPES.flatMap((type) => onStdio.filter((each) => field(each, 'registryType') === type));
  const remote = items(server, 'remotes').find((each) => !isSse(each)) ?? items(server, 'remotes')[0];
  const description = text(server, 'description');
  if (remote && !(offer && wantsPackage)) return { ...readRemote(remote, variables), description };
  if (offer) return { ...readPackage(offer, variables), description };
  return skipEntry(`it offers no remote, and no package on stdio of the types ${PACKAGE_TYPES.join(', ')}`);
}
