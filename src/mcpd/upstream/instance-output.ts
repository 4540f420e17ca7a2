import type { LogLine } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { LAST_OUTPUT } from '../server-output';
import type { AgentWorkspace } from './agent-workspace';
import { tellingLines } from '@mcpctl/shared/mcp-client/telling-lines';
import type { LogBuffer } from './log-buffer';

const STDERR_LINES = 10;
const SEARCHED_LINES = 200;

/** Its message names the server already, so callers get it as it is. */
export class ServerError extends McpctlError {}

/** What an instance has printed, as far as it explains its state. All of it goes on into its Server's logs. */
export class InstanceOutput {
  /** The last lines of the last run that wrote any. */
  stderr: string[] = [];
  /** mcpd's last note since the start, such as the progress of an image pull. */
  activity = '';
  private stderrIsOld = false;
  /** What may explain a failure of this run: its stderr, and what the egress filter refused it. */
  private recent: string[] = [];

  constructor(
    private readonly instance: string,
    private readonly server: string,
    private readonly logs: LogBuffer,
    private readonly workspace?: AgentWorkspace,
  ) {}

  readonly log = (stream: LogLine['stream'], output: string): void => {
    const { text } = this.logs.add(this.instance, stream, this.workspace?.mask.line(output) ?? output);
    if (stream === 'mcpd') this.activity = text;
    const mayExplain = stream === 'stderr' || (stream === 'mcpd' && text.startsWith('egress: '));
    if (mayExplain && this.recent.push(text) > SEARCHED_LINES) this.recent.shift();
    if (stream !== 'stderr') return;
    this.stderr = [...(this.stderrIsOld ? [] : this.stderr.slice(1 - STDERR_LINES)), text];
    this.stderrIsOld = false;
  };

  /** For the status: the last lines of stderr, after any earlier ones that name the cause. */
  get excerpt(): string[] {
    const earlier = tellingLines(this.recent).filter((line) => !this.stderr.some((last) => last.includes(line)));
    return [...earlier, ...this.stderr];
  }

  readonly note = (text: string): void => this.log('mcpd', text);

  starting(): void {
    this.note('starting');
    this.activity = '';
    this.stderrIsOld = true;
    this.recent = [];
  }

  /** The error that a caller gets. */
  explain({ code, message, hint }: McpctlError, hasFailed: boolean): McpctlError {
    const quoted = hasFailed ? tellingLines(this.recent).join(' | ') : '';
    return new ServerError(
      ['timeout', 'too_large'].includes(code) ? code : 'unreachable',
      `server "${this.server}": ${message}${quoted && LAST_OUTPUT + quoted}`,
      hint || `Try: mcpctl logs ${this.server}`,
    );
  }
}
