import { beforeAll, describe } from 'vitest';
import {
  containersLabelled,
  describeOnEngines,
  ensureTestImageOn,
  networksLabelled,
  TEST_IMAGE,
} from '../../support/docker';
import { everyRunner, everyRuntime } from '../../support/runtime-contract';
import { runtimeBench } from '../../support/runtimes';

describeOnEngines('the container runtime', (host) => {
  beforeAll(() => ensureTestImageOn(host));
  const subject = {
    name: 'container',
    newBench: (env?) => runtimeBench({ DOCKER_HOST: host, ...env }),
    everything: () => ({ image: TEST_IMAGE }),
    running: (command) => ({ image: TEST_IMAGE, command }),
    remains: async ({ label }) =>
      (await containersLabelled(label, host)).length + (await networksLabelled(label, host)).length,
  };
  everyRuntime(subject);
  everyRunner(subject);
  describe('on a port', () =>
    everyRuntime({ ...subject, everything: () => ({ image: TEST_IMAGE, args: ['streamableHttp'], port: 3001 }) }));
});
