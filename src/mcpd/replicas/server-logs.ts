import type { ReplicaEvent } from './protocol';
import { LogBuffer } from '../upstream/log-buffer';

type LogEvent = Exclude<ReplicaEvent, { method: 'instances' }>;

/** The logs of all Servers. Each replica passes on its own lines, so that every one has them all. */
export class ServerLogs {
  private readonly buffers = new Map<string, LogBuffer>();
  private readonly readers = new Set<(event: LogEvent) => void>();

  of(serverId: string): LogBuffer {
    if (!this.buffers.has(serverId)) {
      const added: LogBuffer['added'] = (line) => this.emit({ method: 'logs', params: { serverId, lines: [line] } });
      this.buffers.set(serverId, new LogBuffer(added));
    }
    return this.buffers.get(serverId)!;
  }

  forget(serverId: string, instance: string): void {
    this.of(serverId).forget(instance);
    this.emit({ method: 'forget', params: { serverId, instance } });
  }

  keepOnly(servers: { has(id: string): boolean }): void {
    for (const id of this.buffers.keys()) if (!servers.has(id)) this.buffers.delete(id);
  }

  /** Gives another replica all lines so far, and then those of this one, until the returned function is called. */
  share(reader: (event: LogEvent) => void): () => void {
    for (const [serverId, buffer] of this.buffers)
      reader({ method: 'logs', params: { serverId, lines: buffer.read(), isPast: true } });
    this.readers.add(reader);
    return () => void this.readers.delete(reader);
  }

  onEvent({ method, params }: LogEvent): void {
    const buffer = this.of(params.serverId);
    if (method === 'forget') buffer.forget(params.instance);
    else if (params.isPast) buffer.merge(params.lines);
    else for (const line of params.lines) buffer.append(line);
  }

  private emit(event: LogEvent): void {
    for (const reader of this.readers) reader(event);
  }
}
