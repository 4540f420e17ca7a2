import { z } from 'zod';
import { duration } from '@mcpctl/shared/resources/fields';
import { parseDuration } from '@mcpctl/shared/units';
import { cancelJob, getJob, listJobs, startJob, type Requester } from '../../jobs/operations';
import { parseInput } from '../../resources/validation';
import { anyObject } from '../../input-fields';
import { closeSignal, type RouteContext, type RouteTable } from '../route';

const upTo = (limit: string): z.ZodType<number> =>
  duration
    .transform((text) => parseDuration(text)!)
    .refine((ms) => ms <= parseDuration(limit)!, `must be at most ${limit}`);

const jobBody = z.strictObject({
  server: z.string().max(200),
  tool: z.string().max(1000),
  arguments: anyObject.default({}),
  project: z.string().max(200).optional(),
  ttl: upTo('30d').optional(),
});
const jobQuery = z.strictObject({ wait: upTo('50s').default(0) });

const requesterOf = ({ services, principal, request }: RouteContext): Requester => ({
  deps: services,
  principal,
  address: request.ip,
  requestId: request.id,
});

export const jobRoutes: RouteTable = {
  'GET jobs': {
    summary: 'List jobs',
    access: 'user',
    handle: async (context) => ({ items: await listJobs(requesterOf(context), true) }),
  },
  'POST jobs': {
    summary: 'Start a tool call as a job',
    body: jobBody,
    access: 'user',
    carriesMcp: true,
    async handle(context) {
      const { ttl, ...request } = parseInput(jobBody, context.request.body);
      context.recorded = true;
      const job = await startJob(requesterOf(context), { ...request, ttlMs: ttl });
      context.reply.status(201);
      return job;
    },
  },
  'GET jobs/:name': {
    summary: 'Show a job, with its result for its owner',
    query: jobQuery,
    access: 'user',
    handle(context) {
      const { wait } = parseInput(jobQuery, context.request.query);
      return getJob(requesterOf(context), context.name, wait, closeSignal(context));
    },
  },
  'POST jobs/:name/cancel': {
    summary: 'Cancel a job',
    access: 'user',
    action: 'cancel',
    target: 'job',
    handle: (context) => cancelJob(requesterOf(context), context.name),
  },
};
