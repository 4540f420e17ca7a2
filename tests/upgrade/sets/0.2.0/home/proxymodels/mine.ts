import { defineProxyModel } from 'mcpctl/proxymodel';

export default defineProxyModel({
  description: 'Filters like default, and logs each call.',
  extends: 'default',
  // Names from "mcpctl get stages". They run before those of default.
  stages: [],
  state: () => ({ calls: 0 }),
  async callTool(call, next, { state, log }) {
    const result = await next(call);
    log('call ' + ++state.calls + ': ' + call.name + (result.isError ? ' failed' : ''));
    return result;
  },
});
