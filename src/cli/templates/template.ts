import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';

export const TEMPLATE_RUNTIMES = ['container', 'process'] as const;
export type TemplateRuntime = (typeof TEMPLATE_RUNTIMES)[number];

/** Something that the user supplies. An optional one that stays empty is left out. */
export interface TemplateInput {
  name: string;
  help: string;
  /** It is kept in the Secret, and can go only into `env` or `header`. */
  secret?: boolean;
  optional?: boolean;
  /** May use `${name}` (the Server's), `${home}` (MCPCTL_HOME) and `${user}` (UID:GID). */
  default?: string;
  /** A `path` is one of mcpd's machine, and is made absolute. A `switch` is true or false. */
  type?: 'path' | 'switch';
  /** What a value must look like, and how to say that. */
  form?: { pattern: string; text: string };
  only?: TemplateRuntime;
  env?: string;
  /** Another variable, for values that start so. */
  envByPrefix?: Record<string, string>;
  header?: string;
  prefix?: string;
}

/** Fields of a Server, in whose texts `${input}` stands for an input that is no secret. */
export type Outline = Partial<Record<keyof ServerSpec, unknown>>;

export interface Template {
  name: string;
  description: string;
  /** The server's own documentation. */
  docs: string;
  note?: string;
  inputs: TemplateInput[];
  spec: Outline & Pick<ServerSpec, 'package' | 'url'>;
  /** Laid over `spec` where a package runs in a container. */
  container?: Outline;
}
