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
