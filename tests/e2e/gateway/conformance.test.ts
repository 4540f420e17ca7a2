import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { project, ROOT, server, startStack, type Stack } from '../../support/stack';
import { exceptionFor, EXCEPTIONS, type Cell } from '../../conformance/exceptions';
import { node22, runSuite, scenariosOf, type Check, type Results, type Revision } from '../../conformance/suite';

const REVISIONS: Revision[] = ['2026-07-28', '2025-11-25'];
const CELLS: Cell[] = REVISIONS.flatMap((client) => [
  // With no gateway in between, to show that the fixture is right.
  { client, server: client, via: 'direct' as const },
  ...REVISIONS.flatMap((upstream) => (['stdio', 'http'] as const).map((via) => ({ client, server: upstream, via }))),
]);
/** It allows some answers half a second, which a machine that runs all cells at once can miss. */
const HURRIED = 'server-stateless';
const SUITE_TIMEOUT_MS = 600_000;

const nameOf = (cell: Cell) => `client-${cell.client}-server-${cell.server}-${cell.via}`;
const fixtureOf = (cell: Cell) => join(import.meta.dirname, '../../conformance/fixture', `${cell.server}.mjs`);
const falls = ({ status }: Check) => status !== 'SUCCESS' && status !== 'INFO';

let stack: Stack;
const fixtures: ChildProcess[] = [];
const results = new Map<Cell, Results>();

async function startHttpFixture(cell: Cell) {
  const child = spawn(process.execPath, [fixtureOf(cell), 'http'], { stdio: ['pipe', 'pipe', 'inherit'] });
  fixtures.push(child);
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child.stdout, 'end')]);
  if (!line) throw new Error(`${fixtureOf(cell)} ended before it listened`);
  return String(line).trim();
}

/** Gives the cell a fixture of its own, since scenarios change its lists, and returns the URL to test. */
async function prepare(cell: Cell) {
  if (cell.via === 'direct') return startHttpFixture(cell);
  const name = nameOf(cell);
  const spec =
    cell.via === 'http'
      ? { url: await startHttpFixture(cell) }
      : { command: [process.execPath, fixtureOf(cell), 'stdio'] };
  await stack.apply(
    server(name, spec),
    project(name, { servers: [name], toolNames: 'plain', proxyModel: 'passthrough' }),
  );
  await stack.start(name);
  // The suite leaves questions unanswered, and an old server on stdio can go on asking only if all calls are one agent's.
  const named = cell.server === '2025-11-25' && cell.via === 'stdio' ? '&connection=suite' : '';
  return `${stack.mcpUrl(name)}?token=${stack.localToken}${named}`;
}

const fallenIn = (cell: Cell, scenario: string) => (results.get(cell)![scenario] ?? []).filter(falls);
const explain = (checks: Check[]) => checks.map((each) => `${each.id} ${each.status}: ${each.errorMessage}`).join('\n');

test.runIf(!node22)('the conformance suite has a Node 22 to run on', ({ skip }) => {
  skip(!process.env.CI, `none is packaged for ${process.platform}-${process.arch}; run the tests on Node 22 or newer`);
  expect(node22).toBeDefined();
});

describe.runIf(node22)('the official conformance suite', () => {
  // Scenarios mostly wait, so the cells run side by side.
  beforeAll(async () => {
    stack = await startStack();
    const urls = await Promise.all(CELLS.map(prepare));
    await Promise.all(
      CELLS.map(async (cell, at) => results.set(cell, await runSuite(stack.dir, urls[at]!, cell.client))),
    );
    for (const [at, cell] of CELLS.entries()) {
      const faults = fallenIn(cell, HURRIED);
      if (faults.length === 0) continue;
      console.warn(`${nameOf(cell)}: running ${HURRIED} again, alone, after ${explain(faults)}`);
      Object.assign(results.get(cell)!, await runSuite(stack.dir, urls[at]!, cell.client, HURRIED));
    }
  }, SUITE_TIMEOUT_MS);

  afterAll(async () => {
    await stack?.stop();
    for (const child of fixtures) child.kill();
  });

  describe.each(CELLS)('client $client, server $server, $via', (cell) => {
    test('runs every scenario of the requirement list', () => {
      expect(Object.keys(results.get(cell)!).toSorted()).toEqual(scenariosOf(cell.client).toSorted());
    });

    test.for(scenariosOf(cell.client))('%s', (scenario, { skip }) => {
      const [fallen, exception] = [fallenIn(cell, scenario), exceptionFor(cell, scenario)];
      if (exception && !exception.checks) {
        expect(fallen, 'its exception is no longer needed').not.toEqual([]);
        skip(exception.reason);
      }
      expect(
        fallen.map(({ id }) => id),
        explain(fallen),
      ).toEqual(exception?.checks ?? []);
      // One that ends early can leave no check behind, or only notes.
      if (!exception) expect(results.get(cell)![scenario]?.map(({ status }) => status)).toContain('SUCCESS');
    });
  });
});

test('docs/testing.md gives each exception with its reason', () => {
  const page = readFileSync(join(ROOT, 'docs/testing.md'), 'utf8');
  for (const { scenario, checks = [], reason } of EXCEPTIONS) {
    for (const words of [scenario, ...checks, reason]) expect(page).toContain(words);
  }
});
