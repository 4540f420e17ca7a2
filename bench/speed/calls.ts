import type { Stack } from '../../tests/support/stack';
import { interleave, median, percentile, repeat, report, target, timed } from './measure';
import { callConcurrently, direct, launch, startPeerChain, throughMcpctl, type Agent, type Route } from './routes';

// For all three alike, and about what an agent makes in a long session, so V8 has optimised little of the code.
const WARM_UP = 300;
const LATENCY = { rounds: 10, calls: 200 };
const THROUGHPUT = { rounds: 5, calls: 1500 };

type Ways<Value> = Record<'direct' | 'peer' | 'mcpctl', Value>;

function map<From, To>(ways: Ways<From>, change: (value: From) => To): Ways<To> {
  return { direct: change(ways.direct), peer: change(ways.peer), mcpctl: change(ways.mcpctl) };
}

async function measureCalls(stack: Stack, agents: Ways<Agent>): Promise<void> {
  const recorded = async (): Promise<number> =>
    (await stack.sql("SELECT count(*)::int AS n FROM audit_log WHERE target = 'echo'"))[0].n;
  const before = await recorded();
  for (const agent of Object.values(agents)) await callConcurrently(agent, WARM_UP);

  const times = await interleave(
    LATENCY.rounds,
    map(agents, (agent) => () => repeat(LATENCY.calls, () => timed(() => agent.echo()))),
  );
  const [middle, tail] = [map(times, median), map(times, (samples) => percentile(samples, 0.99))];
  report('Median call', 'ms', middle);
  target('mcpctl / peer', middle.mcpctl / middle.peer, 'at most', 0.5);
  report('99th percentile', 'ms', tail);
  target('mcpctl / peer', tail.mcpctl / tail.peer, 'below', 1);

  const rateOf = async (agent: Agent): Promise<number> =>
    (THROUGHPUT.calls * 1000) / (await timed(() => callConcurrently(agent, THROUGHPUT.calls)));
  const rates = map(
    await interleave(
      THROUGHPUT.rounds,
      map(agents, (agent) => () => rateOf(agent)),
    ),
    median,
  );
  report('32 in flight', 'calls a second', rates);
  target('mcpctl / peer', rates.mcpctl / rates.peer, 'at least', 3);

  const made = WARM_UP + LATENCY.rounds * LATENCY.calls + THROUGHPUT.rounds * THROUGHPUT.calls;
  const [{ durable }] = await stack.sql(
    "SELECT current_setting('fsync') || current_setting('synchronous_commit') = 'onon' AS durable",
  );
  if (!durable || (await recorded()) - before !== made) throw new Error('not every call has a durable audit row');
}

async function measureLaunch(stack: Stack, routes: Ways<Route>): Promise<void> {
  const once = async (route: Route): Promise<number> => {
    const start = performance.now();
    const { client } = await launch(stack, route);
    const elapsed = performance.now() - start;
    await client.close();
    return elapsed;
  };
  const times = map(
    await interleave(
      7,
      map(routes, (route) => () => once(route)),
    ),
    median,
  );
  report('Launch to tool list', 'ms', times);
  target('mcpctl / direct', times.mcpctl / times.direct, 'at most', 0.5);
}

export async function benchCalls(stack: Stack): Promise<void> {
  const peer = await startPeerChain(stack);
  const routes = { direct, peer, mcpctl: throughMcpctl('default') };
  try {
    const agents = {
      direct: await launch(stack, direct),
      peer: await launch(stack, peer),
      mcpctl: await launch(stack, routes.mcpctl),
    };
    await measureCalls(stack, agents).finally(() =>
      Promise.all(Object.values(agents).map(({ client }) => client.close())),
    );
    await measureLaunch(stack, routes);
  } finally {
    peer.stop();
  }
}
