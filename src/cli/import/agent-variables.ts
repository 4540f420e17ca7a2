import { referenceTo, startsWithReference } from './agent-references';
import { isSecretValue, secretSpans } from './secret-spans';
import { Variables } from './variables';

export interface AgentVariable {
  /** What it is here and now. */
  value?: string;
  /** The reference as the entry has it. Absent where the client passes the variable on by itself. */
  written?: string;
}

const BRACED = String.raw`\$\{(?:env:)?(?<name>[A-Za-z_]\w*)(?::-(?<fallback>[^$\{\}]*))?\}`;
const PATTERNS = {
  braces: [BRACED],
  files: [BRACED],
  bare: [BRACED, String.raw`\$(?<name>[A-Z_][A-Z_\d]*)\b`],
  opencode: [String.raw`(?<!\$)\{env:(?<name>[A-Za-z_]\w*)\}`],
  continue: [],
};
const AGENT_FOLDER = ['workspaceFolder', 'workspaceFolderBasename', 'CLAUDE_PROJECT_DIR'];
/** The same for every agent, or withheld from servers by mcplocal. */
const FIXED = /^(userHome|pathSeparator|CLAUDE_PLUGIN_ROOT|(MCPCTL|MCPLOCAL|MCPD)_.*)$/;

/** Leaves the variables of the environment and the project's folder open, for each agent to fill in. */
export class AgentVariables extends Variables {
  readonly kept = new Map<string, AgentVariable>();

  override expand(text: string): string {
    const patterns: string[] = this.syntax ? PATTERNS[this.syntax] : [];
    const keepAll = (edited: string, pattern: string): string =>
      edited.replace(new RegExp(pattern, 'g'), (written, ...rest: unknown[]) => {
        const { name, fallback } = rest.at(-1) as { name: string; fallback?: string };
        return this.keep(written, name, fallback) ?? written;
      });
    return super.expand(patterns.reduce(keepAll, text));
  }

  override passedOn(name: string, value: string): string {
    if (FIXED.test(name) || !/^[A-Za-z_]\w*$/.test(name)) return value;
    this.kept.set(name, { value });
    return referenceTo(`${name}:-`);
  }

  override path(text: string): string {
    return startsWithReference(text) ? text : super.path(text);
  }

  private keep(written: string, name: string, fallback: string | undefined): string | undefined {
    const isOwn = Object.hasOwn(this.own, name) && this.machine.env[name] === undefined;
    const hasSecretDefault = fallback && (isSecretValue(name, fallback) || secretSpans(fallback).length > 0);
    if (FIXED.test(name) || isOwn || hasSecretDefault) return undefined;
    if (AGENT_FOLDER.includes(name)) {
      // Claude Code sets its variable for the relay, and could not fill it in itself.
      this.kept.set(name, name === 'CLAUDE_PROJECT_DIR' ? {} : { written });
      return referenceTo(name);
    }
    const value = fallback === undefined ? this.required(name) : this.optional(name);
    // Of several defaults for one variable, none may reach the others' places.
    const reference = fallback === undefined ? written : written.replace(/:-.*\}$/s, ':-}');
    this.kept.set(name, { value, written: reference });
    return referenceTo(fallback === undefined ? name : `${name}:-${fallback}`);
  }
}
