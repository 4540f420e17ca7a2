import { beforeAll, describe } from 'vitest';
import {
  containersLabelled,
  describeWithDocker,
  ensureTestImage,
  networksLabelled,
  TEST_IMAGE,
} from '../../support/docker';
import { everyRunner, everyRuntime } from '../../support/runtime-contract';

describeWithDocker('the container runtime', () => {
  beforeAll(ensureTestImage);
  const subject = {
    name: 'container',
    everything: () => ({ image: TEST_IMAGE }),
    running: (command) => ({ image: TEST_IMAGE, command }),
    remains: async ({ label }) => (await containersLabelled(label)).length + (await networksLabelled(label)).length,
  };
  everyRuntime(subject);
  everyRunner(subject);
  describe('on a port', () =>
    everyRuntime({ ...subject, everything: () => ({ image: TEST_IMAGE, args: ['streamableHttp'], port: 3001 }) }));
});
