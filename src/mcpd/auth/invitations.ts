// An invitation is a row among the tokens, so it expires, is listed, is revoked and goes with its user like one.
import { hash, randomBytes } from 'node:crypto';

export const INVITATION_NAME = 'invitation';

/** 160 random bits, with no character that a shell or a chat program would change. */
export const newInvitationCode = (): string => randomBytes(20).toString('hex');

/** Not the SHA-256 of a token, so that a code never works as one, nor a token as a code. */
export const hashInvitationCode = (code: string): string => hash('sha512', code).slice(0, 64);
