import { signal } from '@preact/signals';
import { query } from '../api/request';

export interface PageAddress {
  /** `#/servers/a?tab=logs` has the segments `servers` and `a`. */
  segments: string[];
  params: URLSearchParams;
}

function read(): PageAddress {
  const [, place = '', search = ''] = /^#\/([^?]*)\??(.*)/s.exec(location.hash) ?? [];
  // Unlike decodeURIComponent, this does not throw on a stray percent sign.
  const decode = (part: string): string =>
    new URLSearchParams(`p=${part.replace(/[+&]/g, encodeURIComponent)}`).get('p')!;
  return { segments: place.split('/').filter(Boolean).map(decode), params: new URLSearchParams(search) };
}

export const address = signal(read());
addEventListener('hashchange', () => (address.value = read()));

type Params = Parameters<typeof query>[0];

export function href(segments: (string | number)[], params: Params = {}): string {
  return `#/${segments.map(encodeURIComponent).join('/')}${query(params)}`;
}

export function navigate(to: string, { replace = false } = {}): void {
  if (to !== location.hash) history[replace ? 'replaceState' : 'pushState'](null, '', to);
  address.value = read();
}

/** Changes some parameters of the present address. An empty one is taken out. */
export function setParams(changes: Params, { replace = true } = {}): void {
  const { segments, params } = address.peek();
  navigate(href(segments, { ...Object.fromEntries(params), ...changes }), { replace });
}
