import { readConfig } from '../local/config';
import { contextAt, type Via } from '../local/contexts';
import { resolveHome } from '../local/home';
import { outboundTo, type Outbound } from '../outbound/request-options';

/** The settings for a URL: those given, or else those of the context that has this URL. */
export async function outboundFor(url: string, via?: Via): Promise<Outbound> {
  return outboundTo(url, via ?? contextAt(await readConfig(resolveHome()), url));
}
