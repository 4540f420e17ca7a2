import { MIN_MASKED_LENGTH } from '@mcpctl/shared/resources/secret';
import { namesCredential } from './names';
import { credentialParts } from './parts';
import { looksRandom, strengthOf, type Strength } from './strength';

const MIN_PASSWORD_LENGTH = 3;
const NO_CREDENTIAL = /^(true|false|yes|none|null)$/i;

/** A value of a Secret, or a part of one, with how widely it is masked. */
export interface Credential {
  value: string;
  strength: Strength;
  /** It cannot be a word of the protocol or of a name, so it is masked in those too. */
  isRandom: boolean;
  /** The variables and headers that carry it. */
  variables: string[];
}

/** For a token that mcpd got from a provider, and so knows to be one. */
export const issuedToken = (value: string): Credential => ({
  value,
  strength: 'strong',
  isRandom: true,
  variables: [],
});

function credentialOf(value: string, key: string, variables: string[]): Credential[] {
  const names = [key, ...variables];
  const isPassword = value.length >= MIN_PASSWORD_LENGTH && names.some(namesCredential) && !NO_CREDENTIAL.test(value);
  if (value.length < MIN_MASKED_LENGTH && !isPassword) return [];
  return [{ value, strength: strengthOf(value, names), isRandom: looksRandom(value), variables }];
}

/** All that is masked for one key of a Secret. */
export function credentialsIn(given: string, key: string, variables: string[] = []): Credential[] {
  // A value read from a file often ends in a newline that the server strips.
  const value = given.trim();
  const name = [key, ...variables].find(namesCredential) ?? key;
  const parts = credentialParts(value, name).flatMap((part) => credentialOf(part.value, part.name, []));
  const [whole] = credentialOf(value, key, variables);
  if (!whole) return parts;
  if (parts.length === 0 || (whole.isRandom && whole.strength === 'strong')) return [whole, ...parts];
  // `postgres://app:password@localhost/app` is in many a README, which a URL with a real password is not.
  const strength = parts.every((part) => part.strength === 'everyday') ? 'weak' : 'strong';
  return [{ ...whole, strength: value.length < MIN_MASKED_LENGTH ? 'everyday' : strength }, ...parts];
}
