const setFlag = (flag: string): void => process.getBuiltinModule('node:v8').setFlagsFromString(flag);

/**
 * Node 20 optimises a function only after thousands of calls, more than an agent makes, so this lowers V8's threshold
 * (67,584 by default). Later versions have no such flag. Call it after the start, which would else be optimised in vain.
 */
export function optimiseEarly(): void {
  if (process.versions.node.startsWith('20.')) setFlag('--interrupt-budget=10000');
}

/** V8 would let the heap grow fourfold under load, and never takes a process that polls for idle enough to shrink it. */
export const limitHeapGrowth = (): void => setFlag('--heap-growing-percent=60');
