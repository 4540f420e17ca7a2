import { z } from 'zod';

const name = z.string().max(500);
const scalar = z.union([z.string().max(2000), z.number(), z.boolean()]);
const oneOrMore = z.union([scalar, z.array(scalar).min(1).max(200)]);
const tests = z
  .strictObject({
    eq: oneOrMore.nullable(),
    in: oneOrMore,
    not: oneOrMore.nullable(),
    contains: oneOrMore,
    gt: scalar,
    gte: scalar,
    lt: scalar,
    lte: scalar,
    exists: z.boolean(),
  })
  .partial();
const test = z.union(
  [oneOrMore, z.null(), tests],
  'expected a value, a list, or an object of not, gt, gte, lt, lte, contains, exists',
);

export const querySchema = z
  .strictObject({
    from: name,
    where: z.record(name, test).refine((where) => Object.keys(where).length <= 50, 'more than 50 fields'),
    select: z.array(name).min(1).max(50),
    sort: name,
    groupBy: name,
    count: z.boolean(),
    limit: z.int().min(1),
    offset: z.int().min(0),
  })
  .partial();

export type RecordQuery = z.infer<typeof querySchema>;
