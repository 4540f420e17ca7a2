import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scopeOf, startPipeline, temporaryHome } from './pipeline';

export const model = (body: string) =>
  `import { defineProxyModel } from 'mcpctl/proxymodel';\nexport default defineProxyModel({ ${body} });\n`;
export const stage = (body: string) =>
  `import { defineStage } from 'mcpctl/proxymodel';\nexport default defineStage({ ${body} });\n`;

export function save(root: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** A pipeline with these files in its home, and a scope whose project names the proxy model `mine`. */
export function withFiles(files: Record<string, string | Buffer>, { config = {}, timeoutMs = 5000 } = {}) {
  const home = temporaryHome();
  save(home.root, files);
  const started = startPipeline(config, home, undefined, timeoutMs);
  const scope = scopeOf(undefined, { spec: { proxyModel: 'mine' } });
  return {
    ...started,
    scope,
    run: (result, args?, name?) => started.call(result, args, scope, name),
    async edit(changed: typeof files) {
      save(home.root, changed);
      await started.pipeline.library.refresh();
    },
    async errorOf(name = 'mine') {
      await started.pipeline.library.refresh();
      return started.pipeline.library.entries.findLast((entry) => entry.name === name)!.error;
    },
  };
}
