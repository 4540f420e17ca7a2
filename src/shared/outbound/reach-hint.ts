/** What to do about a failure to connect to `url` that lies with TLS or the proxy. */
export function reachHint(cause: string, url: string): string | undefined {
  if (cause.startsWith('the proxy at')) return "Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY, or the context's --proxy.";
  if (/self.signed|unable to (verify|get (local )?issuer)/.test(cause))
    return 'If a private authority signed it, run: mcpctl login URL --ca-file FILE';
  if (cause.includes('altnames')) return 'Use a name that the certificate is for, or have one issued for this name.';
  if (/certificate (has expired|is not yet valid)/.test(cause))
    return "Renew the server's certificate, or check this machine's clock.";
  if (/wrong version number|packet length too long/.test(cause))
    return 'That port does not speak TLS. Use http://, or give mcpd a certificate.';
  // A TLS port hangs up on plain HTTP, but so does a daemon that dies.
  if (cause === 'socket hang up' && url.startsWith('http:'))
    return 'If it serves TLS, use https:// in its address. Otherwise, run: mcpctl status';
  return undefined;
}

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
