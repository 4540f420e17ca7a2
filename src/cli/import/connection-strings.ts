// Finds the password in connection strings that do not name it. Those with `password=` are found by that name.

export interface TextSpan {
  start: number;
  end: number;
}

/** Each has the user in its first group, and the password in its second. */
const LOGINS = [
  // A URL. People paste passwords without encoding them, but `:8080/` is a port.
  /:\/\/([^\s/:]*):(?!\d{1,5}[/?#;,])([^\s/]+|[^\s@]+)@/dg,
  // Go's drivers and SQLAlchemy without a scheme: `user:password@tcp(host)/db`, `user:password@host:5432`.
  /(?:^|[\s="'])(?!(?:npm|pypi|jsr|github|mailto|sip|jdbc):)([\w.-]+):(?!\/\/)(\S+)@(?!sha\d+:)(?=\w+\(|\/|[a-z][\w.-]*(?::\d|\/|\.[a-z])|\d+(?:\.\d+){3}|localhost)/dgi,
  // Oracle: `user/password@host:1521/service`, `user/password@//host`, and any alias after JDBC's prefix.
  /(?:^|[\s="'])([\w$#]+)\/([^\s/]+)@(?!sha\d+:)(?=\/\/|\(|[\w.-]+:\d)/dg,
  /jdbc:oracle:\w+:([\w$#]+)\/(\S+)@/dgi,
];
/** Under a name that says what the text is, the host may be a bare alias. */
const LOGIN_AT_ALIAS = /^([\w$#.-]+)[/:](?!\/\/)(\S+)@/dg;
const CONNECTION_NAME = /dsn|conn(ect|ection)?([_-]?str(ing)?)?$/i;

/** `name` is the variable or flag whose value the text is. */
export function* connectionPasswords(text: string, name: string): Generator<TextSpan> {
  if (!text.includes('@')) return;
  const isBare = CONNECTION_NAME.test(name) && !/^jdbc:|:\/\//i.test(text);
  for (const pattern of isBare ? [...LOGINS, LOGIN_AT_ALIAS] : LOGINS) {
    for (const { 1: user, 2: password, indices } of text.matchAll(pattern)) {
      // Masking the password of `postgres:postgres` alone would take that word out of every result.
      yield { start: indices![user === password ? 1 : 2]![0], end: indices![2]![1] };
    }
  }
}
