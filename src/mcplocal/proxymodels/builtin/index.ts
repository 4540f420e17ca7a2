// The built-ins import nothing but the public API, so that a user's file can do all that they do.
import { defineProxyModel, defineStage, type ProxyModel, type Stage } from '../api';
import { gate } from './gate';
import { paginate } from './paginate';
import { subindex } from './subindex';

const filter = defineStage({
  description: 'Cuts a large result to the parts that match the intent.',
  intent: true,
  stores: true,
  instructions:
    'Give tools an _intent: the fields and rows you need ("id, price of all orders"), a question, or "exact text" to edit. ' +
    'Large results become tables or excerpts. read_result gives the rest without another call.',
  result: (result, context) => context.results.cut(result),
});

export const BUILT_IN_STAGES: Record<string, Stage> = { filter, paginate, subindex };

export const BUILT_IN_PROXY_MODELS: Record<string, ProxyModel<unknown>> = {
  default: defineProxyModel({ description: filter.description, stages: ['filter'] }),
  passthrough: defineProxyModel({ description: 'Gives definitions and results as the servers sent them.' }),
  paginate: defineProxyModel({ description: paginate.description, stages: ['paginate'] }),
  subindex: defineProxyModel({ description: subindex.description, stages: ['subindex'] }),
  gate,
};
