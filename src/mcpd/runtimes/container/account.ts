/** Whom a container runs as. */
export interface Account {
  uid: number;
  gid: number;
  /** Absent where the image has no entry for the user. */
  home?: string;
}

/** Reads `USER[:GROUP]` as the engine does, with the image's /etc/passwd. Undefined for a name that is not in it. */
export function accountOf(user: string, passwd: string): Account | undefined {
  const [given, group = ''] = user.split(':');
  const name = given || '0';
  const isNumber = (text: string): boolean => /^\d+$/.test(text);
  const entries = passwd.split('\n').map((line) => line.split(':'));
  const entry = entries.find((fields) => fields[isNumber(name) ? 2 : 0] === name);
  if (!entry && !isNumber(name)) return undefined;
  return {
    uid: Number(entry?.[2] ?? name),
    gid: Number(isNumber(group) ? group : (entry?.[3] ?? 0)),
    home: entry?.[5],
  };
}
