// `$(NAME)` in a Server's command, args and url stands for that entry of its env, as in Kubernetes.
import { mapApiUrls } from './api-source';
import type { ServerSpec } from './server-spec';

const PLACEHOLDER = /\$\$\(|\$\(([A-Za-z_][\w.-]*)\)/g;

export const placeholdersIn = (text: string): string[] =>
  [...text.matchAll(PLACEHOLDER)].flatMap(([, name]) => name ?? []);

/** Text that comes through `fillPlaceholders` as it was. */
export const escapePlaceholders = (text: string): string => text.replaceAll('$(', () => '$$(');

/** Through a Buffer, since half a surrogate pair cannot be encoded. */
export const percentEncode = (text: string): string => encodeURIComponent(Buffer.from(text).toString());

/** The spec as it is launched. It holds secrets, so it is never stored or shown. */
export function fillPlaceholders(spec: ServerSpec, env: Record<string, string>): ServerSpec {
  const fill = (text: string, encode = (value: string): string => value): string =>
    text.replace(PLACEHOLDER, (whole, name?: string) => {
      if (name === undefined) return '$(';
      return Object.hasOwn(env, name) ? encode(env[name]!) : whole;
    });
  const fillUrl = (url: string): string => fill(url, (value) => percentEncode(value.trim()));
  return {
    ...spec,
    ...(spec.command && { command: spec.command.map((word) => fill(word)) }),
    ...(spec.args && { args: spec.args.map((word) => fill(word)) }),
    ...(spec.url && { url: fillUrl(spec.url) }),
    ...mapApiUrls(spec, fillUrl),
  };
}
