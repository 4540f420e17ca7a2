import { expect, test, vi } from 'vitest';
import { ClusterState } from './cluster-state';

test('a committed write succeeds though the reload fails, and nothing is decided until a reload works', async () => {
  let generation = 0;
  const state = new ClusterState({
    prisma: { $transaction: (work) => work({ $executeRaw: async () => generation++ }) },
    pool: { query: async () => ({ rows: [{ value: String(generation) }] }) },
  } as never);
  const reload = vi.fn();
  state.onChange(reload);
  await state.sync();

  reload.mockRejectedValue(new Error('connection lost'));
  expect(await state.write(async () => 'saved')).toBe('saved');
  await expect(state.current()).rejects.toThrow('connection lost');

  reload.mockResolvedValue(undefined);
  await state.current();
  expect(state.generation).toBe('1');
  await expect(state.write(() => Promise.reject(new Error('rolled back')))).rejects.toThrow('rolled back');
});
