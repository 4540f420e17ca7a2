import type { LogLine } from '@mcpctl/shared/api';

const MAX_LINES = 2000;
const MAX_LINE_LENGTH = 4096;

/** The recent output of all instances of one Server. */
export class LogBuffer {
  private lines: LogLine[] = [];
  private readonly followers = new Set<(line: LogLine) => void>();

  constructor(
    /** Hears of each line that this replica has written. */
    readonly added: (line: LogLine) => void,
  ) {}

  add(instance: string, stream: LogLine['stream'], output: string): LogLine {
    // A plain slice would keep the whole of a long line in memory.
    const text =
      output.length > MAX_LINE_LENGTH ? `${Buffer.from(output.slice(0, MAX_LINE_LENGTH)).toString()}…` : output;
    const line = { time: new Date().toISOString(), instance, stream, text };
    this.append(line);
    this.added(line);
    return line;
  }

  append(line: LogLine): void {
    if (this.lines.push(line) > MAX_LINES) this.lines.shift();
    for (const follower of this.followers) follower(line);
  }

  /** Adds earlier lines, of which it may have some. */
  merge(lines: readonly LogLine[]): void {
    const known = new Set(this.lines.map((line) => JSON.stringify(line)));
    const all = [...this.lines, ...lines.filter((line) => !known.has(JSON.stringify(line)))];
    this.lines = all.sort((a, b) => Date.parse(a.time) - Date.parse(b.time)).slice(-MAX_LINES);
  }

  read(): readonly LogLine[] {
    return this.lines;
  }

  /** Returns the function that stops following. */
  follow(follower: (line: LogLine) => void): () => void {
    this.followers.add(follower);
    return () => this.followers.delete(follower);
  }

  forget(instance: string): void {
    this.lines = this.lines.filter((line) => line.instance !== instance);
  }
}
