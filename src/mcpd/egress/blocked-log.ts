import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { Perimeter } from './perimeter';

export const RECORDS_PER_MINUTE = 20;
const MINUTE_MS = 60_000;

/** The instance whose traffic is filtered. */
export interface ConfinedServer {
  server: string;
  spec: ServerSpec;
  log(stream: 'mcpd', text: string): void;
}

/** Records what one instance was refused: each target once a minute, up to a limit, and the rest as a count. */
export class BlockedLog {
  private readonly recorded = new Set<string>();
  private unrecorded = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly launch: ConfinedServer,
    private readonly perimeter: Pick<Perimeter, 'record'>,
  ) {}

  /** `target` is as the server wrote it: in another case or cut short, a secret in it would escape masking. */
  add(target: string, reason: string): void {
    this.timer ??= setTimeout(() => this.flush(), MINUTE_MS).unref();
    const shown = target.length > 300 ? 'an overlong name' : target.replace(/[^ -~]/g, '?');
    if (this.recorded.has(shown) || this.recorded.size === RECORDS_PER_MINUTE) return void this.unrecorded++;
    this.recorded.add(shown);
    this.launch.log('mcpd', `egress: blocked ${shown}: ${reason}`);
    this.perimeter.record(this.launch.server, shown, reason);
  }

  flush(): void {
    if (this.unrecorded > 0) {
      const summary = `further attempts blocked within a minute: ${this.unrecorded}`;
      this.launch.log('mcpd', `egress: ${summary}`);
      this.perimeter.record(this.launch.server, undefined, summary);
    }
    clearTimeout(this.timer);
    this.recorded.clear();
    this.unrecorded = 0;
    this.timer = undefined;
  }
}
