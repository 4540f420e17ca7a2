import type { ChannelEvents } from './channel';

/** The OAuth access token of one run of a server. */
export interface Bearer {
  /** Rejects with what the user must do, where there is none. */
  token(): Promise<string>;
  /** Another in place of one that the server refused. */
  renew(refused: string): Promise<string>;
  /** How a person gets new tokens. */
  hint: string;
  /** Knows the tokens that this server can have seen. */
  masker: { text(text: string): string; value(value: unknown): unknown };
}

/** A token goes to one server and can come back only from it, so it is masked here, at no cost to other servers. */
export function withoutTokens(events: ChannelEvents, { masker }: Bearer): ChannelEvents {
  return {
    ...events,
    message: (value, relatedTo) => events.message(masker.value(value), relatedTo),
    log: (stream, text) => events.log(stream, masker.text(text)),
    failed: (id, error) => events.failed(id, Object.assign(error, { message: masker.text(error.message) })),
  };
}
