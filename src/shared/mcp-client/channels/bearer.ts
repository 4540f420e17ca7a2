/** The OAuth access token of one run of a server. */
export interface Bearer {
  /** Rejects with what the user must do, where there is none. */
  token(): Promise<string>;
  /** Another in place of one that the server refused. */
  renew(refused: string): Promise<string>;
  /** How a person gets new tokens. */
  hint: string;
}
