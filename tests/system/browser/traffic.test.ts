import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { describeWithBrowser, launchBrowser, openConsole } from '../../support/browser';
import { project, realServer, server, startStack, textOf, type Stack } from '../../support/stack';

const LOG = Array.from({ length: 1500 }, (_, at) => {
  const text = { 700: 'ERROR the zebra disk is full', 1200: 'INFO the walrus certificate was renewed' }[at];
  return `2026-01-05T10:00:00Z ${text ?? `INFO request ${at} served`}`;
}).join('\n');

describeWithBrowser('the traffic and the studio in a browser', () => {
  let stack: Stack;
  let browser: Browser;
  let page: Page;
  let problems: string[];
  let agent: Awaited<ReturnType<Stack['agent']>>;

  const echo = async (message: string, _intent?: string) =>
    textOf(await agent.callTool({ name: 'everything__echo', arguments: { message, _intent } }));
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  const marked = (name: string, text: string) => region(name).locator('mark', { hasText: text });
  const go = (view: string) => page.getByRole('navigation').getByRole('link', { name: view }).click();
  const selected = () => page.getByRole('option', { selected: true }).and(page.locator('div')).textContent();
  const editor = () => page.getByLabel('Response for the agent');
  const serverCalls = async () =>
    (await stack.sql("SELECT count(*)::int AS n FROM audit_log WHERE target = 'echo'"))[0].n;

  beforeAll(async () => {
    stack = await startStack();
    await stack.apply(
      server('everything', { command: realServer('everything') }),
      project('default', { servers: ['everything'] }),
      project('code', { servers: ['everything'], codeMode: true }),
    );
    [browser] = await Promise.all([launchBrowser(stack), stack.start('everything')]);
    [{ page, problems }, agent] = await Promise.all([openConsole(browser, stack, '/traffic'), stack.agent()]);
    await page.getByText('No calls yet').waitFor();
  });
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await stack?.stop();
  });

  test('a live call shows with what was kept, on both sides', async () => {
    expect(await echo(LOG, 'zebra disk')).toContain('zebra disk is full');
    await marked('Delivered', 'zebra').click();
    await expect.poll(() => marked('Original', 'zebra').getAttribute('class')).toBe('chosen');
    expect(await region('Original').locator('.text-row').count()).toBeLessThan(100);
    expect(await region('Timings').textContent()).toMatch(/Server.*filter/);

    await page.keyboard.press('f');
    await page.getByRole('textbox', { name: 'Find in Original' }).fill('WALRUS');
    expect(await region('Original').locator('.text-match').textContent()).toBe('walrus');
    await page.keyboard.press('Escape');
  });

  test('a replay cuts the result anew, and calls no server', async () => {
    await page.keyboard.press('r');
    await page.getByLabel('Intent', { exact: true }).fill('walrus certificate');
    await page.getByLabel('Budget').fill('300');
    await page.keyboard.press('Enter');
    await marked('Replayed', 'walrus').waitFor();
    expect(await region('Tokens').textContent()).toContain('Budget 300');
    expect(await serverCalls()).toBe(1);
  });

  test('markup and hidden characters show as text', async () => {
    const markup = '<script>window.ran=1</script><img src=x onerror="window.ran=1">';
    await button('Follow the newest').click();
    await echo(`${markup}\u202e`, markup);
    await expect.poll(() => region('Delivered').textContent()).toBe(`Echo: ${markup}U+202E`);
    expect(await selected()).toContain(markup);
    expect(await page.locator('main img, main script').count()).toBe(0);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });

  test('keys move through the calls, search them, and show what the agent sees', async () => {
    await page.keyboard.press('k');
    await expect.poll(selected).toContain('zebra');
    await echo('third', 'the third call');
    await page.getByText('3 calls').waitFor();
    await page.keyboard.press('ArrowDown');
    await expect.poll(selected).toContain('<script>');
    await page.keyboard.press('l');
    await expect.poll(selected).toContain('the third call');
    await page.keyboard.type('/echo ZEBRA');
    await page.getByText('1 call', { exact: true }).waitFor();
    await page.keyboard.press('Escape');
    const pane = await page.locator('.text-scroll').first().elementHandle();
    await page.keyboard.press('a');
    await page.getByRole('button', { name: /^everything__echo/ }).click();
    await expect.poll(() => region('Definition').textContent()).toContain('"_intent"');
    // A scroll event that was queued before the view changed still reaches the removed pane.
    expect(await pane!.evaluate((box) => box.dispatchEvent(new Event('scroll')) && box.isConnected)).toBe(false);
  });

  test('the agent gets an edit, which outlives a change of view and an error, and becomes a correction', async () => {
    await button('Pause all').click();
    await region('Pause').waitFor();
    const answer = echo('the sky is green');
    await expect.poll(() => region('Pause').textContent()).toContain('1 held');
    await go('Studio');
    await editor().fill('Echo: the sky is blue');
    await page.getByLabel('Note').fill('Wrong colour');
    await go('Traffic');
    await go('Studio');
    await page.route(
      '**/release',
      (route) => route.fulfill({ status: 400, json: { error: 'not now', code: 'invalid' } }),
      { times: 1 },
    );
    await button('Release with the edit').click();
    await page.getByRole('alert').getByText('not now').waitFor();
    await page.keyboard.press('Control+Enter');
    expect(await answer).toBe('Echo: the sky is blue');

    await region('Corrections').getByText('Wrong colour').click();
    expect(await marked('From the proxy model', '').textContent()).toBe('green');
    expect(await marked('Your edit', '').textContent()).toBe('blue');
    await button('Replay').click();
    await button('Run').click();
    expect(await marked('Replayed', '').textContent()).toBe('green');
    await button('Delete the correction').click();
    await button('Delete').click();
    await region('Corrections').getByText('None.').waitFor();
  });

  test('a broken stream releases, keeps the edit, says so, and takes the pause up again', async () => {
    const answer = echo('in flight');
    await editor().fill('half an edit');
    await page.evaluate('window.stop()');
    expect(await answer).toBe('Echo: in flight');
    await page.getByText('The pause is in force again').waitFor();
    await expect.poll(() => region('Your edit').textContent()).toBe('half an edit');
    await button('Discard').click();

    const next = echo('held again');
    await button('Release all').click();
    expect(await next).toBe('Echo: held again');
    await button('Resume').click();
    await region('Pause').waitFor({ state: 'detached' });
  });

  test('a switch of the proxy model reaches the agent', async () => {
    await page.getByLabel('Proxy model of').selectOption('passthrough');
    await page.getByText('now uses passthrough').waitFor();
    expect(await echo(LOG)).toBe(`Echo: ${LOG}`);
    await page.getByLabel('Proxy model of').selectOption('');
    await page.getByText('now uses default').waitFor();
    expect(await echo(LOG)).toMatch(/^\[mcpctl: /);
  });

  test('a script shows as its lines, and its calls lead back to it', async () => {
    const code = "const echo = await call('everything__echo', { message: 'inner' });\nreturn echo.text().length;";
    const coder = await stack.agent({ project: 'code' });
    await go('Traffic');
    await coder.callTool({ name: 'run_code', arguments: { code } });
    await expect.poll(() => region('Script').textContent()).toBe(code);
    await page.getByText('Called by a script').click();
    await expect.poll(() => region('Given to the script').textContent()).toBe('Echo: inner');
    await page.getByRole('link', { name: 'Show the script' }).click();
    await expect.poll(() => region('Delivered').textContent()).toBe('11');
    await go('Studio');
  });

  test('a page that gets no frames, as in the background, goes on; closing it releases what it held', async () => {
    await button('Pause test-agent-0 1').click();
    await region('Pause').waitFor();
    await page.evaluate('void (window.requestAnimationFrame = () => 0)');
    const answer = echo('let me go');
    await expect.poll(() => page.title()).toMatch(/^\(1\)/);
    await expect.poll(() => editor().inputValue()).toBe('Echo: let me go');
    await page.close();
    expect(await answer).toBe('Echo: let me go');
  });

  test('an open page drops the calls of a login that has ended', async () => {
    ({ page, problems } = await openConsole(browser, stack, '/traffic'));
    await page.clock.install();
    await page.reload();
    await echo('for this login only');
    await region('Delivered').getByText('for this login only').waitFor();
    await page.locator('.who').getByText('admin').waitFor();
    await stack.must(['logout']);
    await page.clock.fastForward(15_000);
    await page.getByText('No calls yet').waitFor();
    expect(await page.locator('main').textContent()).not.toContain('for this login only');
  });
});
