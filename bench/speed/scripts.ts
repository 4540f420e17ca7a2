import { project, textOf, type Stack } from '../../tests/support/stack';
import { interleave, median, repeat, report, residentMegabytes, target, timed } from './measure';

const WARM_UP = 300;
const CALLS = 100;

export async function benchScripts(stack: Stack): Promise<void> {
  await stack.apply(project('code', { servers: ['everything'], codeMode: true }));
  const agent = await stack.agent({ project: 'code' });
  const plain = (): Promise<unknown> => agent.callTool({ name: 'everything__echo', arguments: { message: 'hello' } });
  async function script(code: string, expected: string): Promise<void> {
    const text = textOf(await agent.callTool({ name: 'run_code', arguments: { code } }));
    if (text !== expected) throw new Error(`wrong answer: ${text.slice(0, 300)}`);
  }
  const trivial = (): Promise<void> => script('return 1', '1');
  const loop = `let last; for (let n = 0; n < ${CALLS}; n++) last = await call('everything__echo', { message: 'hello' }); return last.text()`;

  await repeat(WARM_UP, plain);
  const before = residentMegabytes(stack.daemon('mcplocal').pid);
  const first = await timed(trivial);
  const single = await interleave(50, { plain: () => timed(plain), script: () => timed(trivial) });
  report('One call, and a trivial script', 'ms', {
    plain: median(single.plain),
    script: median(single.script),
    'the first script': first,
  });
  target('script / plain call', median(single.script) / median(single.plain), 'at most', 10);

  const many = await interleave(9, {
    plain: () => timed(() => repeat(CALLS, plain)),
    script: () => timed(() => script(loop, 'Echo: hello')),
  });
  report(`${CALLS} calls, one after the other`, 'ms', { plain: median(many.plain), script: median(many.script) });
  target('in one script / plain', median(many.script) / median(many.plain), 'at most', 1);
  report('mcplocal, resident', 'MB', {
    'before the first script': before,
    after: residentMegabytes(stack.daemon('mcplocal').pid),
  });
}
