// The variables by which programs learn of a company's proxy and of its certificate authority.

/** Programs disagree on the case, so each counts in both. */
export const PROXY_VARIABLES = ['HTTP_PROXY', 'HTTPS_PROXY', 'ALL_PROXY', 'NO_PROXY'].flatMap((name) => [
  name,
  name.toLowerCase(),
]);

/** Each names a file of authorities: for Node, for OpenSSL with Go and uv, for Python's requests, and for curl. */
export const CA_FILE_VARIABLES = ['NODE_EXTRA_CA_CERTS', 'SSL_CERT_FILE', 'REQUESTS_CA_BUNDLE', 'CURL_CA_BUNDLE'];

const OTHER_VARIABLES = ['NODE_USE_ENV_PROXY', 'NODE_USE_SYSTEM_CA', 'SSL_CERT_DIR', 'GIT_SSL_CAINFO', 'UV_NATIVE_TLS'];

/** The variables among `names` that `host` sets. One that `own` sets, in either case, is left out in both. */
export function inherit(names: string[], host: NodeJS.ProcessEnv, own: object = {}): Record<string, string> {
  const isOwn = (name: string): boolean => name.toUpperCase() in own || name.toLowerCase() in own;
  return Object.fromEntries(names.filter((name) => host[name] && !isOwn(name)).map((name) => [name, host[name]!]));
}

/** What a process on the same machine needs to reach the network as its parent does. */
export const networkVariables = (host: NodeJS.ProcessEnv, own?: object): Record<string, string> =>
  inherit([...PROXY_VARIABLES, ...CA_FILE_VARIABLES, ...OTHER_VARIABLES], host, own);
