import { reachHint } from './reach-hint';

/** What to do where mcpd cannot connect to a server or an OAuth provider because of TLS or the proxy. */
export function serverReachHint(cause: string, url = ''): string | undefined {
  if (cause.includes('the proxy at')) return "Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY in mcpd's environment.";
  if (/self.signed cert|unable to (verify the first|get (local )?issuer) cert/.test(cause))
    return "If a private authority signed it, set the Server's tls.ca, or NODE_EXTRA_CA_CERTS for all of mcpd.";
  // Some servers refuse a client's certificate only by hanging up.
  const hungUp = /^(https|wss):/i.test(url) && /other side closed|socket hang up|ECONNRESET/.test(cause);
  if (hungUp || /alert (certificate|bad certificate|unknown ca|handshake)|No required SSL certificate/.test(cause))
    return "If it wants a client certificate, check the Server's tls.cert and tls.key.";
  return /altnames|certificate (has expired|is not yet valid)/.test(cause) ? reachHint(cause, 'https:') : undefined;
}
