import { parseArgs } from 'node:util';
import { splitOnce } from '@mcpctl/shared/split-once';
import { programName, wordsOf, type DraftSpec } from './draft';
import { parseKnown } from './launchers';

type Volume = NonNullable<DraftSpec['volumes']>[number];

const OPTIONS = {
  interactive: { type: 'boolean', short: 'i' },
  rm: { type: 'boolean' },
  init: { type: 'boolean' },
  'read-only': { type: 'boolean' },
  name: { type: 'string' },
  env: { type: 'string', short: 'e', multiple: true },
  volume: { type: 'string', short: 'v', multiple: true },
  mount: { type: 'string', multiple: true },
  entrypoint: { type: 'string' },
  workdir: { type: 'string', short: 'w' },
  user: { type: 'string', short: 'u' },
  network: { type: 'string' },
  pull: { type: 'string' },
  memory: { type: 'string', short: 'm' },
  cpus: { type: 'string' },
} as const;

function volumeOf(source = '', mountPath = '', readOnly: boolean): Volume {
  return {
    ...(source.includes('/') ? { hostPath: source } : { name: source }),
    mountPath,
    ...(readOnly && { readOnly }),
  };
}

function fromVolumeFlag(text: string): Volume {
  const [source, target, modes = ''] = text.split(':');
  return volumeOf(source, target, modes.split(',').includes('ro'));
}

function fromMountFlag(text: string): Volume {
  const parts = new Map(text.split(',').map((part) => splitOnce(part, '=')));
  const readOnly = ['ro', 'readonly'].some((key) => parts.has(key) && parts.get(key) !== 'false');
  const target = parts.get('dst') ?? parts.get('target') ?? parts.get('destination');
  return volumeOf(parts.get('src') ?? parts.get('source'), target, readOnly);
}

/** `docker run …` as a container of mcpd's. Undefined where it has an option that a Server has no field for. */
export function imageOf(draft: DraftSpec): DraftSpec | undefined {
  const [program, verb, ...words] = wordsOf(draft);
  if (!['docker', 'podman'].includes(programName(program)) || verb !== 'run') return undefined;
  const { tokens } = parseArgs({ args: words, options: OPTIONS, strict: false, tokens: true });
  const at = tokens.find(({ kind }) => kind === 'positional')?.index;
  const values = at === undefined ? undefined : parseKnown(words.slice(0, at), OPTIONS)?.values;
  if (!values || !['bridge', 'none'].includes(values.network ?? 'bridge')) return undefined;

  const [image, ...args] = words.slice(at);
  const variables = (values.env ?? []).flatMap((text) => {
    const [name, value = draft.env[name]] = splitOnce(text, '=');
    return value === undefined ? [] : [[name, value] as const];
  });
  return {
    ...draft,
    image,
    command: values.entrypoint ? [values.entrypoint] : undefined,
    args,
    env: Object.fromEntries(variables),
    cwd: values.workdir,
    volumes: [...(values.volume ?? []).map(fromVolumeFlag), ...(values.mount ?? []).map(fromMountFlag)],
    network: values.network === 'none' ? 'none' : undefined,
    pullPolicy: (['always', 'never'] as const).find((policy) => policy === values.pull),
    limits: { ...(values.memory && { memory: values.memory }), ...(values.cpus && { cpus: Number(values.cpus) }) },
    // The image has so far run with a root that it could write to.
    security: { ...(!values['read-only'] && { readOnlyRoot: false }), ...(values.user && { user: values.user }) },
  };
}
