// A test's path alone decides its tier. CONTRIBUTING.md says what belongs in each.
import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

/** These take a minute or more, and the run would end with one of them alone. */
const SLOWEST = /\/(packages\/(npm|linux|systemd)|faults\/short-run|compose\/compose|replicas\/replicas)\.test\.ts$/;

/** Without a record of earlier runs, Vitest takes the largest files first, and some of the slowest are small. */
class SlowFirst extends BaseSequencer {
  override async sort(specs: TestSpecification[]): Promise<TestSpecification[]> {
    const slowness = ({ moduleId }: TestSpecification): number => Number(SLOWEST.test(moduleId));
    return (await super.sort(specs)).toSorted(
      (a, b) => a.project.name.localeCompare(b.project.name) || slowness(b) - slowness(a),
    );
  }
}

/**
 * The files of a tier share their processes, which spares each the loading of the SDK and the tokenizer. `vi.mock` works
 * only in a process of its own, so a file that calls it is named `*.mocked.test.ts`.
 */
function tier(name: string, folder: string, options: TestProjectInlineConfiguration['test'] = {}) {
  const mocked = `${folder}/**/*.mocked.test.ts`;
  const exclude = [...defaultExclude, ...(options.exclude ?? [])];
  // With 0 a project takes the run's number of workers. The number that it would inherit overrides --maxWorkers.
  const common = { maxWorkers: 0, ...options };
  const shared = { include: [`${folder}/**/*.test.ts`], exclude: [...exclude, mocked], isolate: false };
  return [
    { extends: true, test: { ...common, name, ...shared } },
    { extends: true, test: { ...common, name: `${name}-mocked`, include: [mocked], exclude } },
  ] satisfies TestProjectInlineConfiguration[];
}

const withDatabase = { globalSetup: 'tests/support/global-setup.ts', sequence: { groupOrder: 1 } };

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
    setupFiles: 'tests/support/restore-globals.ts',
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 50 } },
    projects: [
      // These compute more than they wait, and each worker loads and warms the tokenizer and the filter anew.
      ...tier('unit', 'src', { maxWorkers: 2 }),
      ...tier('e2e', 'tests/e2e', withDatabase),
      ...tier('system', 'tests/system', { ...withDatabase, exclude: ['tests/system/browser/**'] }),
      // Last: Chromium aborts its requests whenever a network interface comes or goes, as those of containers do.
      ...tier('system-browser', 'tests/system/browser', { ...withDatabase, sequence: { groupOrder: 2 } }),
    ],
  },
});
