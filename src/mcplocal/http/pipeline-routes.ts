// Proxy models, previews and the cache. They concern this machine alone, so none needs mcpd or a login.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import type { Home } from '@mcpctl/shared/local/home';
import { name } from '@mcpctl/shared/resources/fields';
import { budget } from '@mcpctl/shared/resources/project-spec';
import { cacheStats, clearCache, listCache } from '../cache/folders';
import type { LocalPipeline } from '../pipeline/pipeline';
import { preview } from '../pipeline/dry-run';
import { infoOf } from '../proxymodels/info';
import { scaffold } from '../proxymodels/scaffold';
import { parse, untilGone } from './requests';

const scaffoldRequest = z.strictObject({ name, yaml: z.boolean().optional() });
const previewRequest = z.strictObject({
  text: z.string(),
  intent: z.string().optional(),
  budget: budget.optional(),
  proxyModel: z.string().max(200).optional(),
});
const cacheQuery = z.strictObject({ store: z.string().max(200).optional() });

export function pipelineRoutes(app: FastifyInstance, home: Home, pipeline: LocalPipeline): void {
  const { library } = pipeline;

  for (const kind of ['proxymodel', 'stage'] as const) {
    app.get(`/local/${kind}s`, async () => {
      await library.refresh();
      return { items: library.entries.filter((entry) => entry.kind === kind).map(infoOf) };
    });
    app.post(`/local/${kind}s`, async ({ body }) => {
      const request = parse(scaffoldRequest, body);
      await library.refresh();
      const file = scaffold(home, library, kind, request);
      await library.refresh();
      return infoOf(library.entries.find((entry) => entry.file === file)!);
    });
  }

  app.post('/local/filter', { bodyLimit: maxMessageBytes() }, ({ body }, reply) =>
    preview(pipeline, parse(previewRequest, body), untilGone(reply)),
  );

  const storeIn = (query: unknown): string | undefined => parse(cacheQuery, query).store;
  app.get('/local/cache', async ({ query }) => ({ items: await listCache(home.cache, storeIn(query)) }));
  app.get('/local/cache/stats', async ({ query }) => ({ items: await cacheStats(home.cache, storeIn(query)) }));
  app.delete('/local/cache', async ({ query }) => ({ items: await clearCache(home.cache, storeIn(query)) }));
}
