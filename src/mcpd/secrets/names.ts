// What the name of a key, variable, header or field says about its value.

const CREDENTIAL =
  /(password|passwd|passphrase|secret|token|credentials?|authorization|cookie|(api|access|account|private|secret)key|sessionid)$|(^| )(pass|pwd|pw|pin|key|pat|auth|jwt|sig|signature|session|session id)$/;
const SETTING =
  /(^| )(ids?|url|uri|endpoint|domain|path|file|dir|name|email|region|zone|project|org|tenant|account|workspace|bucket|schema|db|env|environment|mode|model|type|version|scopes?|level)$|(host|port|user|username|database)$/;

/** `dbPassword` and `DB_PASSWORD` both give `db password`. */
function wordsOf(name: string): string {
  const words = name.slice(-100).replace(/([a-z])([A-Z])/g, '$1 $2');
  return (words.toLowerCase().match(/[a-z]+/g) ?? []).join(' ');
}

export const namesCredential = (name: string): boolean => CREDENTIAL.test(wordsOf(name));

/** Such as a host, a user or an id, which people often keep in a Secret beside the password. */
export const namesSetting = (name: string): boolean => !namesCredential(name) && SETTING.test(wordsOf(name));
