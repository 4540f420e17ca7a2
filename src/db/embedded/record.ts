import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { assertFormatVersion, damaged, parseOwnJson, readOwnFile, writeFileAtomic } from '@mcpctl/shared/local/files';
import { identifyProcess, type ProcessId } from '@mcpctl/shared/local/processes';

/** What is kept about a started PostgreSQL, so that it can be found after its mcpd has crashed. */
interface ServerRecord {
  postmaster?: ProcessId;
  owner?: ProcessId;
  port: number;
  staged?: string;
  /** No server has been started yet. */
  preparing?: boolean;
}

const VERSION = 1;
const pathOf = (stateDir: string): string => join(stateDir, 'postgres.json');

/** A copy of a live state folder has a record too, about a server that is not its own. */
function identifyFolder(stateDir: string): string {
  const { dev, ino } = statSync(stateDir, { bigint: true });
  return `${dev}:${ino}`;
}

export function writeRecord(stateDir: string, record: ServerRecord): void {
  const stored = { version: VERSION, folder: identifyFolder(stateDir), owner: identifyProcess(process.pid), ...record };
  writeFileAtomic(pathOf(stateDir), JSON.stringify(stored));
}

export function readRecord(stateDir: string): ServerRecord | undefined {
  const text = readOwnFile(pathOf(stateDir));
  if (!text) return undefined;
  const record = parseOwnJson(text) as (ServerRecord & { version: number; folder: string }) | undefined;
  assertFormatVersion(pathOf(stateDir), record?.version, VERSION);
  if (typeof record?.port !== 'number') throw damaged(pathOf(stateDir), 'Delete it. It holds no data.');
  return record.folder === identifyFolder(stateDir) ? record : { port: record.port };
}

export function removeRecord(stateDir: string): void {
  rmSync(pathOf(stateDir), { force: true });
}
