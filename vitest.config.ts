import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const testsIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testsIn(path);
    return path.endsWith('.test.ts') ? path : [];
  });

// A new process for each file would load the SDK and the tokenizer a hundred times over. Only a file that replaces
// a module, the clock or the environment gets one.
const files = ['src', 'tests'].flatMap(testsIn);
const mocking = files.filter((file) => /\bvi\.(mock|stub|spyOn|useFake)/.test(readFileSync(file, 'utf8')));
// Chromium aborts its requests whenever a network interface comes or goes, as those of the container tests do.
const browser = files.filter((file) => readFileSync(file, 'utf8').includes('describeWithBrowser('));

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

/** These take a minute or more, and the run would end with one of them alone. */
const SLOWEST = /\/(packages\/(npm|linux)|faults\/short-run|compose\/compose|replicas\/replicas)\.test\.ts$/;
const STARTS_PROCESSES = /\b(startStack|useStack|newHome|describeWithDocker|new Stack)\(/;

/** Without a record of earlier runs, Vitest takes the largest files first, and some of the slowest are small. */
class SlowFirst extends BaseSequencer {
  override async sort(specs: TestSpecification[]): Promise<TestSpecification[]> {
    const slowness = ({ moduleId }: TestSpecification): number =>
      SLOWEST.test(moduleId) ? 2 : Number(STARTS_PROCESSES.test(readFileSync(moduleId, 'utf8')));
    return (await super.sort(specs)).toSorted(
      (a, b) => a.project.name.localeCompare(b.project.name) || slowness(b) - slowness(a),
    );
  }
}

export default defineConfig({
  resolve: {
    alias: {
      '@mcpctl/shared': pathOf('src/shared'),
      '@mcpctl/library': pathOf('src/library'),
      '@mcpctl/db': pathOf('src/db'),
      'mcpctl/proxymodel': pathOf('src/mcplocal/proxymodels/api.ts'),
    },
  },
  test: {
    testTimeout: 90_000,
    hookTimeout: 120_000,
    // More than there are cores: much of a test is waiting for a process to start or to end.
    maxWorkers: 4,
    sequence: { sequencer: SlowFirst },
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 50 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'plain',
          include: files.filter((file) => !mocking.includes(file) && !browser.includes(file)),
          isolate: false,
          globalSetup: 'tests/support/global-setup.ts',
        },
      },
      { extends: true, test: { name: 'mocking', include: mocking } },
      { extends: true, test: { name: 'browser', include: browser, sequence: { groupOrder: 1 } } },
    ],
  },
});
