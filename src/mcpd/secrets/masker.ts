import { McpctlError } from '@mcpctl/shared/errors';
import { RpcError } from '@mcpctl/shared/rpc/messages';
import { credentialsIn, issuedToken, type Credential } from './credentials';
import { Mask } from './mask';

const MAX_RETIRED_VALUES = 200;
/** Too plain to hold a command, a query or an address. */
const BARE_TOKEN = /^[\w.~+/=-]+$/;

/** One key of a Secret, and who gets it. */
export interface SecretValue {
  key: string;
  value: string;
  /** The names of the Servers and Profiles that receive it. */
  receivers: string[];
  variables: string[];
  /** A user who is no admin chose it, so it has no effect beyond its receivers. */
  isRestricted: boolean;
}

interface Entry extends Pick<SecretValue, 'receivers' | 'isRestricted'> {
  id: string;
  credentials: Credential[];
}

/** Knows the values of all Secrets, and which of them are masked where. */
export class Masker {
  /** What is masked for every server. */
  commonMask = new Mask([]);
  private current = new Map<string, Entry>();
  /** A server that was started with a value can still repeat it after the Secret has changed. */
  private readonly retired = new Map<string, Entry>();
  /** The strong values that admins chose. */
  private common = new Mask([]);
  private readonly serverMasks = new Map<string, Mask>();
  private readonly argumentMasks = new Map<string, Mask>();
  private receivers = new Set<string>();

  setSecrets(values: SecretValue[]): void {
    const wanted = values.flatMap(({ key, value, variables, receivers, isRestricted }) => {
      const id = JSON.stringify([key, value, variables, isRestricted]);
      const credentials = this.current.get(id)?.credentials ?? credentialsIn(value, key, variables);
      return credentials.length > 0 ? { id, credentials, receivers, isRestricted } : [];
    });
    this.update(wanted);
  }

  /** For a masker of OAuth tokens, which are masked whatever they look like. */
  setValues(values: Iterable<string>): void {
    this.update(
      [...values].map((id) => ({ id, credentials: [issuedToken(id.trim())], receivers: [], isRestricted: false })),
    );
  }

  /** For what a server sends. */
  forServer(server: string): Mask {
    return this.maskOf(this.serverMasks, server, () => true);
  }

  /** For what a caller sends to a server, as an approver and the audit log see it. No word is hidden from them. */
  forArguments(server: string | undefined): Mask {
    return this.maskOf(
      this.argumentMasks,
      server,
      ({ value, strength, isRandom }, { isRestricted }) =>
        strength !== 'everyday' && (!isRestricted || (isRandom && BARE_TOKEN.test(value))),
    );
  }

  /** For a text that mcpd writes, and which may quote a request. */
  text(text: string): string {
    return this.commonMask.isEmpty ? text : this.commonMask.word(text);
  }

  private maskOf(
    masks: Map<string, Mask>,
    server: string | undefined,
    accepts: (credential: Credential, entry: Entry) => boolean,
  ): Mask {
    if (server === undefined || !this.receivers.has(server)) return this.commonMask;
    if (!masks.has(server)) {
      const received = this.entries().filter(({ receivers }) => receivers.includes(server));
      const own = received.flatMap((entry) => entry.credentials.filter((each) => accepts(each, entry)));
      masks.set(server, new Mask(own, this.common));
    }
    return masks.get(server)!;
  }

  private entries(): Entry[] {
    return [...this.current.values(), ...this.retired.values()];
  }

  private update(wanted: Entry[]): void {
    const next = new Map<string, Entry>();
    let hasNews = false;
    for (const entry of wanted) {
      // A server that has had a value can repeat it for as long as it runs.
      const known = next.get(entry.id) ?? this.current.get(entry.id);
      const receivers = [...new Set([...(known?.receivers ?? []), ...entry.receivers])];
      hasNews ||= receivers.length !== known?.receivers.length;
      next.set(entry.id, { ...entry, receivers });
    }
    const removed = [...this.current].filter(([id]) => !next.has(id));
    if (removed.length === 0 && !hasNews) return;
    // No server has had an unused value, and keeping those would let one user push the others' old values out.
    for (const [id, entry] of removed)
      if (!entry.isRestricted || entry.receivers.length > 0) this.retired.set(id, entry);
    for (const id of next.keys()) this.retired.delete(id);
    for (const id of [...this.retired.keys()].slice(0, -MAX_RETIRED_VALUES)) this.retired.delete(id);
    this.current = next;

    const entries = this.entries();
    const unrestricted = entries.filter(({ isRestricted }) => !isRestricted).flatMap((entry) => entry.credentials);
    this.common = new Mask(unrestricted.filter(({ strength }) => strength === 'strong'));
    this.commonMask = new Mask([], this.common);
    this.receivers = new Set(entries.flatMap(({ receivers }) => receivers));
    this.serverMasks.clear();
    this.argumentMasks.clear();
  }
}

/** The same error, with no credential in what it quotes of a request. */
export function redactError(masker: Masker, error: unknown): RpcError | McpctlError {
  if (error instanceof RpcError) return error;
  const { code, message, hint, issues } = McpctlError.from(error);
  const maskedIssues = issues?.map((issue) => ({ ...issue, message: masker.text(issue.message) }));
  return new McpctlError(code, masker.text(message), masker.text(hint), maskedIssues);
}
