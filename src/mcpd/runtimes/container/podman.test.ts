import { expect, test } from 'vitest';
import { rootlessSettings } from './podman';

const delegated = { cgroupVersion: 'v2', cgroupControllers: ['memory', 'pids'], security: { rootless: true } };

function settingsFor(host, spec, account?) {
  const logs = [];
  return { settings: rootlessSettings(host, { spec, log: (_stream, text) => logs.push(text) } as any, account), logs };
}

test('rootless Podman gets no limit that it would refuse, and the log says so', () => {
  expect(settingsFor(delegated, {})).toStrictEqual({
    settings: { NanoCpus: undefined },
    logs: ['limits.cpus is not enforced, because rootless Podman has no cpu controller'],
  });
  expect(settingsFor({ ...delegated, cgroupVersion: 'v1' }, {}).logs).toHaveLength(3);
  expect(settingsFor({ ...delegated, security: {} }, {})).toStrictEqual({ settings: {}, logs: [] });
});

test("its user's folders belong to the container's user", () => {
  const spec = { volumes: [{ hostPath: '/home/ann/notes', mountPath: '/notes' }] };
  expect(settingsFor(delegated, spec, { uid: 1000, gid: 100 }).settings.UsernsMode).toBe('keep-id:uid=1000,gid=100');
  expect(settingsFor(delegated, spec, { uid: 0, gid: 0 }).settings.UsernsMode).toBeUndefined();
});
