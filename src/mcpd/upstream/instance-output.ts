import type { LogLine } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { LAST_OUTPUT } from '../server-output';
import type { AgentWorkspace } from './agent-workspace';
import type { LogBuffer } from './log-buffer';

const STDERR_LINES = 10;
const QUOTED_LINES = 3;

/** Its message names the server already, so callers get it as it is. */
export class ServerError extends McpctlError {}

/** What an instance has printed, as far as it explains its state. All of it goes on into its Server's logs. */
export class InstanceOutput {
  /** The last lines of the last run that wrote any. */
  stderr: string[] = [];
  /** mcpd's last note since the start, such as the progress of an image pull. */
  activity = '';
  private stderrIsOld = false;

  constructor(
    private readonly instance: string,
    private readonly server: string,
    private readonly logs: LogBuffer,
    private readonly workspace?: AgentWorkspace,
  ) {}

  readonly log = (stream: LogLine['stream'], output: string): void => {
    const { text } = this.logs.add(this.instance, stream, this.workspace?.mask.line(output) ?? output);
    if (stream === 'mcpd') this.activity = text;
    if (stream !== 'stderr') return;
    this.stderr = [...(this.stderrIsOld ? [] : this.stderr.slice(1 - STDERR_LINES)), text];
    this.stderrIsOld = false;
  };

  readonly note = (text: string): void => this.log('mcpd', text);

  starting(): void {
    this.note('starting');
    this.activity = '';
    this.stderrIsOld = true;
  }

  /** The error that a caller gets. */
  explain({ code, message, hint }: McpctlError, hasFailed: boolean): McpctlError {
    const quoted = hasFailed ? this.stderr.slice(-QUOTED_LINES).join(' | ') : '';
    return new ServerError(
      ['timeout', 'too_large'].includes(code) ? code : 'unreachable',
      `server "${this.server}": ${message}${quoted && LAST_OUTPUT + quoted}`,
      hint || `Try: mcpctl logs ${this.server}`,
    );
  }
}
