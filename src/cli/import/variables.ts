import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { readTextIfPresent } from '@mcpctl/shared/local/files';
import { clientOf, continueFolder, type ClientSpec, type Machine } from '../editors/clients';
import { skipEntry } from './draft';
import { isSecretValue } from './secret-spans';
import { baseFolderOf, type ClientEntry } from './sources';

const MAX_FILE_BYTES = 256 * 1024;
const REFERENCE = /\$\{([^${}]*)\}|\$env:([A-Za-z_]\w*)|\$([A-Za-z_]\w*)/g;
const OPENCODE_REFERENCE = /\{(env|file):([^{}]+)\}/g;
const CONTINUE_REFERENCE = /\$\{\{\s*(secrets|inputs)\.([^\s{}]+)\s*\}\}/g;

/** A value that neither the file nor the environment has. */
export interface MissingValue {
  /** The environment variable that would answer it. */
  variable: string;
  /** Of the answer. Two files may mean different things by one input. */
  key: string;
  description?: string;
  secret: boolean;
}

export interface InputRequest {
  id: string;
  variable?: string;
  description?: unknown;
  fallback?: string;
  secret: boolean;
}

/** Gives one entry its values, and notes which of them are missing and which are secret. */
export class Variables {
  readonly missing = new Map<string, MissingValue>();
  readonly secrets = new Set<string>();
  /** The environment variables and files that were read. */
  readonly read = new Set<string>();
  /** The entry's own `env`, to which a bridge's arguments refer. */
  own: Record<string, string> = {};
  readonly syntax: ClientSpec['variables'];

  constructor(
    private readonly entry: ClientEntry,
    protected readonly machine: Machine,
    private readonly answers: Map<string, string>,
    /** Stands for the project of an entry that has none. */
    private readonly defaultFolder?: string,
  ) {
    this.syntax = entry.client === 'registry' ? undefined : clientOf(entry.client).variables;
  }

  expand(text: string): string {
    return this.expandNow(text);
  }

  /** For a variable that the client hands to the server under its own name. */
  passedOn(_name: string, value: string): string {
    return value;
  }

  /** With the values of this machine, as the path of a file that is read here needs them. */
  expandNow(text: string): string {
    if (this.syntax === 'opencode' && text.search(OPENCODE_REFERENCE) !== -1) {
      return text.replace(OPENCODE_REFERENCE, (_whole, kind: string, name: string) =>
        kind === 'env' ? this.required(name) : this.secretFile(resolve(dirname(this.entry.file), this.withHome(name))),
      );
    }
    if (this.syntax === 'continue' && text.search(CONTINUE_REFERENCE) !== -1) {
      return text.replace(CONTINUE_REFERENCE, (_whole, kind: string, name: string) =>
        kind === 'secrets' ? this.secret(name, this.inContinuesFiles(name)) : this.input({ id: name, secret: false })!,
      );
    }
    return text.replace(REFERENCE, (whole, braced?: string, prefixed?: string, bare?: string) => {
      if (braced !== undefined) return this.braced(braced) ?? whole;
      if (prefixed) return this.required(prefixed);
      if (this.syntax !== 'bare') return whole;
      // In `pa$sword` there is no variable to ask for.
      return /^[A-Z_\d]+$/.test(bare!) ? this.required(bare!) : (this.optional(bare!) ?? whole);
    });
  }

  optional(name: string): string | undefined {
    const [own, outer] = [this.own, this.machine.env].map((env) => (Object.hasOwn(env, name) ? env[name] : undefined));
    const value = this.syntax ? (outer ?? own) : (own ?? outer);
    if (value !== undefined && value !== own) this.read.add(name);
    if (value && isSecretValue(name, value)) this.secrets.add(value);
    return value;
  }

  required(name: string): string {
    return this.optional(name) ?? this.ask({ variable: name, key: name, secret: false }, name);
  }

  /** A variable that its client treats as a secret, whatever it is called. */
  secret(name: string, found = this.optional(name)): string {
    if (found) this.secrets.add(found);
    return found ?? this.ask({ variable: name, key: name, secret: true }, name);
  }

  /** Undefined where the input has no value and needs none. */
  input({ id, variable, description, fallback, secret }: InputRequest, isRequired = true): string | undefined {
    const standard = `MCPCTL_INPUT_${id.replace(/\W+/g, '_').replace(/^_/, '').toUpperCase()}`;
    const given = this.optional(standard) ?? (variable && this.optional(variable)) ?? fallback;
    if (given && secret) this.secrets.add(given);
    if (given !== undefined || !isRequired) return given;
    const { file, client, name } = this.entry;
    const key = [file, client === 'registry' && name, id].join(' ');
    const label = typeof description === 'string' ? `${id}: ${description}` : id;
    return this.ask({ variable: variable ?? standard, key, description: label, secret }, id);
  }

  /** A path of this machine, where `~` and relative paths are understood. */
  path(text: string): string {
    return resolve(baseFolderOf(this.entry, this.machine), this.withHome(text));
  }

  withHome(text: string): string {
    return /^~(\/|$)/.test(text) ? join(this.machine.home, text.slice(1)) : text;
  }

  file(path: string): string {
    const file = this.path(path);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) skipEntry(`it reads ${file}, and there is no such file`);
    if (stats.size > MAX_FILE_BYTES) skipEntry(`it reads ${file}, which is larger than 256 KiB`);
    this.read.add(file);
    return readTextIfPresent(file)!.replace(/\r\n?/g, '\n');
  }

  private ask(question: MissingValue, name: string): string {
    const answer = this.answers.get(question.key);
    if (!answer) this.missing.set(question.key, question);
    else if (question.secret || isSecretValue(name, answer)) this.secrets.add(answer);
    return answer ?? '';
  }

  private workspace(): string {
    return this.entry.folder ?? this.defaultFolder ?? this.input({ id: 'workspaceFolder', secret: false })!;
  }

  /** Undefined for what is no variable, such as a shell's `${1}`. */
  private braced(body: string): string | undefined {
    if (body === 'userHome') return this.machine.home;
    if (body === 'pathSeparator' || body === '/') return '/';
    if (body === 'workspaceFolder' || (body === 'CLAUDE_PROJECT_DIR' && (this.entry.folder ?? this.defaultFolder)))
      return this.workspace();
    if (body === 'CLAUDE_PLUGIN_ROOT' && this.entry.folder) return this.entry.folder;
    if (body === 'workspaceFolderBasename') return basename(this.workspace());
    const [, name, fallback] = /^(?:env:)?([A-Za-z_]\w*)(?::-(.*))?$/s.exec(body) ?? [];
    if (name && fallback === undefined) return this.required(name);
    if (name) return this.optional(name) || this.defaultOf(name, fallback!);

    const [, kind, argument = ''] = /^(input|file|command|config|workspaceFolder):(.+)$/.exec(body) ?? [];
    if (kind === 'input') return this.editorInput(argument);
    if (kind !== 'file' || this.syntax !== 'files') return kind && skipEntry(`only its client knows \${${kind}:…}`);
    return this.secretFile(argument);
  }

  private secretFile(path: string): string {
    const content = this.file(path).trim();
    this.secrets.add(content);
    return content;
  }

  private inContinuesFiles(name: string): string | undefined {
    const { folder } = this.entry;
    const folders = [...(folder ? [folder, join(folder, '.continue')] : []), continueFolder(this.machine)];
    for (const file of folders.map((each) => join(each, '.env')).filter((each) => existsSync(each))) {
      const value = (parseEnv(this.file(file)) as NodeJS.Dict<string>)[name];
      if (typeof value === 'string') return value;
    }
    return undefined;
  }

  private defaultOf(name: string, value: string): string {
    if (isSecretValue(name, value)) this.secrets.add(value);
    return value;
  }

  private editorInput(id: string): string | undefined {
    const { description, password, default: fallback } = this.entry.inputs?.find((input) => input.id === id) ?? {};
    return this.input({
      id,
      description,
      secret: password === true,
      ...(typeof fallback === 'string' && { fallback }),
    });
  }
}
