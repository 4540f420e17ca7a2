// Edits of responses, one private file each: a line with the summary, then a line with the texts.
import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer as readAll } from 'node:stream/consumers';
import type { Logger } from 'pino';
import { z } from 'zod';
import type { Correction, CorrectionSummary } from '@mcpctl/shared/console-api';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { writeFileAtomic } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import { decodeText, detectEncoding } from '@mcpctl/shared/local/text-file';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { ignoreMissing } from '../cache/store';

const MAX_CORRECTIONS = 1000;
/** Its fields are bounded, so the first line is within this, in UTF-16 too. */
const SUMMARY_BYTES = 128 * 1024;
const ID = /^c-[0-9a-f]{10}$/;
const SUFFIX = '.jsonl';

const text = z.string().nullable();
const fields = z.custom<Fields>(isFields).nullable();
const summaryLine = z.object({
  id: z.string(),
  time: z.string(),
  project: text,
  server: text,
  tool: z.string(),
  intent: text,
  proxyModel: z.string(),
  note: text,
});
const textsLine = z.object({
  arguments: fields,
  original: text,
  delivered: z.string(),
  edited: z.string(),
  /** What a replay needs besides. */
  source: z.object({
    login: z.string(),
    name: text,
    arguments: fields,
    isError: z.boolean(),
    budget: z.number().optional(),
    llm: z.enum(['off', 'fast', 'heavy']).optional(),
    summaries: z.boolean().optional(),
  }),
});

type StoredCorrection = Correction & Pick<z.infer<typeof textsLine>, 'source'>;

const linesOf = (content: string): string[] => content.split(/[\r\n]+/).filter((line) => line.trim());

export class Corrections {
  private readonly folder: string;

  constructor(
    home: Home,
    private readonly log: Logger,
  ) {
    // The format's version is in the name, so that releases with different formats never touch each other's files.
    this.folder = join(home.root, 'corrections-v1');
  }

  /** They are a person's work, so none is ever dropped to make room. */
  async add(given: Omit<StoredCorrection, 'id' | 'time'>): Promise<CorrectionSummary> {
    if ((await this.ids()).length >= MAX_CORRECTIONS)
      throw new McpctlError('too_large', `there are ${MAX_CORRECTIONS} corrections already`, 'Delete some.');
    const id = `c-${randomBytes(5).toString('hex')}`;
    const summary = summaryLine.parse({ ...given, id, time: new Date().toISOString() });
    writeFileAtomic(this.pathOf(id), `${stringifyJson(summary)}\n${stringifyJson(textsLine.parse(given))}\n`);
    return summary;
  }

  /** Newest first. */
  async list(): Promise<CorrectionSummary[]> {
    const found: CorrectionSummary[] = [];
    for (const id of await this.ids()) {
      try {
        const start = await readAll(createReadStream(this.pathOf(id), { end: SUMMARY_BYTES }));
        // Not `decodeText`, which would refuse the character that the limit cuts in two.
        const [summary = ''] = linesOf(new TextDecoder(detectEncoding(start)).decode(start));
        found.push({ ...summaryLine.parse(JSON.parse(summary)), id });
      } catch (error) {
        this.log.warn({ file: this.pathOf(id), cause: messageOf(error).slice(0, 300) }, 'a correction is unreadable');
      }
    }
    return found.sort((a, b) => b.time.localeCompare(a.time));
  }

  async get(id: string): Promise<StoredCorrection> {
    const content = await readFile(this.pathOf(id)).catch(ignoreMissing);
    if (content === undefined) throw notFound(id);
    const lines = linesOf(decodeText(content, this.pathOf(id)));
    try {
      const [summary, texts] = lines.slice(0, 2).map(parseJson);
      return { ...summaryLine.parse(summary), ...textsLine.parse(texts), id };
    } catch {
      const hint = 'It needs two lines of JSON, the summary and the texts. Undo the last change to it, or delete it.';
      throw new McpctlError('invalid', `${this.pathOf(id)} is no correction as mcpctl writes them`, hint);
    }
  }

  async remove(id: string): Promise<void> {
    await unlink(this.pathOf(id)).catch((error: unknown) => {
      ignoreMissing(error);
      throw notFound(id);
    });
  }

  private async ids(): Promise<string[]> {
    const names = (await readdir(this.folder).catch(ignoreMissing)) ?? [];
    return names
      .flatMap((name) => (name.endsWith(SUFFIX) ? name.slice(0, -SUFFIX.length) : []))
      .filter((id) => ID.test(id));
  }

  private pathOf(id: string): string {
    if (!ID.test(id)) throw notFound(id);
    return join(this.folder, id + SUFFIX);
  }
}

function notFound(id: string): McpctlError {
  return new McpctlError('not_found', `there is no correction "${id.slice(0, 100)}"`, 'List the corrections.');
}
