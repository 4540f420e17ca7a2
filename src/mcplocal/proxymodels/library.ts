import { hash } from 'node:crypto';
import type { Logger } from 'pino';
import { coalesced } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { name as nameShape } from '@mcpctl/shared/resources/fields';
import { VERSION } from '@mcpctl/shared/version';
import { BUILT_IN_PROXY_MODELS, BUILT_IN_STAGES } from './builtin/index';
import { compose, type Composed, type Plugin, type Plugins } from './compose';
import { findFiles, isHelper, readSource, type PluginFile } from './files';
import { loadDefinition } from './load';
import { assertShape } from './shapes';
import { assertNeverHung } from './watchdog';

/** A built-in or a file. With an `error`, `plugin` and `composed` are the last that worked, if any did. */
export interface LibraryEntry {
  kind: Plugin['kind'];
  name: string;
  file?: string;
  plugin?: Plugin;
  composed?: Composed;
  error?: string;
}

interface Loaded {
  stamp: string;
  plugin?: Plugin;
  error?: string;
}

const POLL_MS = 1000;

const builtIns = (kind: Plugin['kind'], definitions: Record<string, Plugin['definition']>): LibraryEntry[] =>
  Object.entries(definitions).map(([name, definition]) => ({
    kind,
    name,
    plugin: { kind, name, definition, version: VERSION, builtIn: true, faults: { count: 0 } },
  }));

export const isBuiltIn = (name: string): boolean => Object.hasOwn(BUILT_IN_PROXY_MODELS, name);

/** The proxy models and stages of this machine. No file is read until one is asked for. */
export class Library {
  entries: LibraryEntry[] = [];
  /** Rises whenever the files change. */
  generation = 0;
  readonly listeners = new Set<() => void>();
  private readonly builtIn = [...builtIns('proxymodel', BUILT_IN_PROXY_MODELS), ...builtIns('stage', BUILT_IN_STAGES)];
  private loaded = new Map<string, Loaded>();
  private stamps = '';
  private opened: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private scanFault: string | undefined;

  constructor(
    private readonly home: Home,
    private readonly log: Logger,
  ) {
    this.install([]);
  }

  find(name: string): LibraryEntry | undefined {
    return this.entries.find((entry) => entry.kind === 'proxymodel' && entry.name === name);
  }

  /** Loads the files, and keeps them current. Polling also sees a folder that is made later, and a link's target. */
  open(): Promise<void> {
    const poll = (): Promise<void> =>
      this.refresh().catch((error: unknown) => {
        const cause = messageOf(error);
        if (cause !== this.scanFault) this.log.warn({ cause }, 'the folders of proxy models cannot be read');
        this.scanFault = cause;
      });
    this.timer ??= setInterval(poll, POLL_MS).unref();
    return (this.opened ??= poll());
  }

  readonly refresh = coalesced(async (): Promise<void> => {
    const files = await findFiles(this.home);
    const stamps = files.map(({ path, stamp }) => path + stamp).join();
    if (stamps === this.stamps) return;
    const helpers = files.filter(isHelper).reduce((all, { stamp }) => all + stamp, '');
    const entries: LibraryEntry[] = [];
    const loaded = new Map<string, Loaded>();
    for (const file of files.filter((each) => !isHelper(each))) {
      const { kind, name, path } = file;
      const rival = [...this.builtIn, ...entries].find((entry) => entry.kind === kind && entry.name === name);
      if (rival) {
        entries.push({ kind, name, file: path, error: `its name is taken by ${rival.file ?? 'a built-in'}` });
        continue;
      }
      const { plugin, error } = loaded.set(path, await this.load(file, helpers)).get(path)!;
      entries.push({ kind, name, file: path, plugin, error });
    }
    this.loaded = loaded;
    this.stamps = stamps;
    this.install(entries);
    this.generation++;
    for (const listener of this.listeners) listener();
  });

  close(): void {
    clearInterval(this.timer);
  }

  private async load(file: PluginFile, helpers: string): Promise<Loaded> {
    const { kind, name, path } = file;
    const stamp = file.stamp + helpers;
    const before = this.loaded.get(path);
    if (before?.stamp === stamp) return before;
    try {
      assertShape(nameShape, name, "the file's name");
      const source = await readSource(file);
      const version = hash('sha256', source + helpers).slice(0, 16);
      if (before?.plugin?.version === version) return { stamp, plugin: before.plugin };
      assertNeverHung(this.home, version);
      const definition = await loadDefinition(kind, path, source, version);
      return { stamp, plugin: { kind, name, definition, version, builtIn: false, faults: { count: 0 } } };
    } catch (error) {
      const cause = McpctlError.from(error).fullMessage.replace(/\s*\n\s*/g, ' ');
      return { stamp, plugin: before?.plugin, error: cause.slice(0, 1000) };
    }
  }

  private install(files: LibraryEntry[]): void {
    const entries = [...this.builtIn, ...files].map((entry) => ({ ...entry }));
    const ofKind = (kind: Plugin['kind']): Map<string, Plugin> =>
      new Map(entries.flatMap(({ plugin }) => (plugin?.kind === kind ? [[plugin.name, plugin]] : [])));
    const plugins: Plugins = { proxyModels: ofKind('proxymodel'), stages: ofKind('stage') };
    for (const entry of entries) {
      const { kind, name, file, plugin } = entry;
      const before = this.entries.find((each) => each.kind === kind && each.name === name && each.file === file);
      entry.composed = before?.composed;
      try {
        const composed = plugin?.kind === 'proxymodel' ? compose(plugin, plugins) : undefined;
        if (composed?.signature !== before?.composed?.signature) entry.composed = composed;
      } catch (error) {
        entry.error ??= messageOf(error);
      }
      if (entry.error && entry.error !== before?.error)
        this.log.warn(
          { file, cause: entry.error },
          'a file does not load; its last good version, if any, stays in use',
        );
    }
    this.entries = entries;
  }
}
