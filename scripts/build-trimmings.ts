// Parts of the bundled packages that every start would pay for, replaced by cheaper ones. Each gain is the median of five
// starts of a bundle of that package alone, with and without the trimming: CPU time and peak memory, on Node 20.20.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { Plugin } from 'esbuild';

/** Replaces the source of each file that matches. The build fails if none does, as after an upgrade that moves it. */
export function trimming(name: string, filter: RegExp, sourceOf: (path: string) => string | Promise<string>): Plugin {
  return {
    name,
    setup(builder) {
      let applied = false;
      builder.onLoad({ filter }, async ({ path }) => {
        applied = true;
        return { contents: await sourceOf(path) };
      });
      builder.onEnd(({ errors }) => {
        if (applied || errors.length) return null;
        return { errors: [{ text: `no bundled file matches ${filter}. Mend or delete the trimming "${name}".` }] };
      });
    },
  };
}

export function replaceInFile(path: string, text: string, replacement: string): string {
  const source = readFileSync(path, 'utf8');
  if (!source.includes(text)) throw new Error(`${path} no longer has "${text}". Mend or delete its trimming.`);
  return source.replace(text, () => replacement);
}

const NO_COMPILER = `module.exports = () => () => {
  throw new Error('a route has a schema, but scripts/build-trimmings.ts leaves out the compilers of Fastify');
};`;

const NO_KUBERNETES_CLIENTS = `export function createConfiguration() {
  throw new Error('scripts/build-trimmings.ts leaves out the generated Kubernetes clients');
}
export { createConfiguration as ServerConfiguration };`;

async function tokensAsJson(path: string): Promise<string> {
  const { default: tokens } = (await import(pathToFileURL(path).href)) as { default: unknown };
  const json = JSON.stringify(tokens);
  if (!isDeepStrictEqual(JSON.parse(json), tokens)) throw new Error(`JSON cannot hold the tokens of ${path}`);
  return `export default JSON.parse(${JSON.stringify(json)});`;
}

export const trimmings = [
  // Fastify loads Ajv and its serialiser for routes that have a `schema`. Ours are checked with zod.
  // The two save 33 ms of 277.
  trimming('no-validator', /\/@fastify\/ajv-compiler\/index\.js$/, () => NO_COMPILER),
  trimming('no-serialiser', /\/@fastify\/fast-json-stringify-compiler\/index\.js$/, () => NO_COMPILER),

  // Half of zod is its messages in other languages. Saves 3 MB of 49.
  trimming('english-only', /\/zod\/v4\/locales\/index\.js$/, () => "export { default as en } from './en.js';"),

  // V8 needs less memory to read the tokenizer's 200,000 tokens as JSON than as source. Saves 8 MB of 110.
  trimming('tokens-as-json', /\/gpt-tokenizer\/esm\/bpeRanks\/\w+\.js$/, tokensAsJson),

  // mcpd uses the Kubernetes library only for its configuration and credentials, and none of its generated clients.
  // The two save 302 ms of 567, 51 MB of 103, and 14 MB on disk.
  trimming('kubeconfig-only', /\/@kubernetes\/client-node\/dist\/index\.js$/, () => "export * from './config.js';"),
  trimming('no-kubernetes-clients', /\/@kubernetes\/client-node\/dist\/gen\/index\.js$/, () => NO_KUBERNETES_CLIENTS),

  // pg finds out whether it runs on Cloudflare by making a `Response`, which loads all of Node's fetch.
  // Saves 47 ms of 237, and 9 MB of 53.
  trimming('not-on-cloudflare', /\/pg\/lib\/stream\.js$/, (path) =>
    replaceInFile(path, 'if (isCloudflareRuntime())', 'if (false)'),
  ),
];
