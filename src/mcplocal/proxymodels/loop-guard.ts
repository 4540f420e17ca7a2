// A timer cannot end code that never gives the event loop a turn, and vm's time limit ends at a hook's first `await`.
// So users' files are compiled with a check at the top of each loop and each function.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HOOK_TIMEOUT_MS, tooSlow } from './time-limit';

const GUARD = '__mcpctlLoopGuard';
/** A loop in an async function lets other work go first after this long. */
const SLICE_MS = 20;
/** A loop that has not needed a pause for this long was waiting, as a poll in the background does. */
const IDLE_MS = 1000;

/** How long one run of an async function has been looping. */
interface Looping {
  since: number;
  pausedAt: number;
}

let turnBeganAt: number | undefined;

/** The time since users' code first ran in this turn of the event loop. */
function busyMs(): number {
  if (turnBeganAt !== undefined) return performance.now() - turnBeganAt;
  // First the timer: vm's time limit can strike between any two statements.
  setImmediate(() => (turnBeganAt = undefined));
  turnBeganAt = performance.now();
  return 0;
}

const guard = {
  check(): void {
    if (busyMs() > HOOK_TIMEOUT_MS) throw tooSlow(HOOK_TIMEOUT_MS);
  },
  isDue: (): boolean => busyMs() > SLICE_MS,
  /** Throws at once, so that a loop around one that catches the error is still due, and ends too. */
  pause(looping: Looping | undefined): Promise<Looping> {
    const now = performance.now();
    const since = looping && now - busyMs() - looping.pausedAt < IDLE_MS ? looping.since : now;
    if (now - since > HOOK_TIMEOUT_MS) throw tooSlow(HOOK_TIMEOUT_MS);
    return nextTurn({ since, pausedAt: now });
  },
};

Object.defineProperty(globalThis, GUARD, { value: guard, configurable: true });

/** As much of Babel's plugin API as is used here. */
interface BabelPath {
  node: { async?: boolean };
  scope: { generateUid(name: string): string; push(variable: { id: object }): void };
  ensureBlock(): void;
  get(key: 'body'): { unshiftContainer(key: 'body', statement: object): void };
  findParent(test: (path: BabelPath) => boolean): BabelPath | null;
  isFunction(): boolean;
  isStaticBlock(): boolean;
}

interface Babel {
  template: { statement: { ast(code: string): object } };
  types: { identifier(name: string): object };
}

/** A plugin for the Babel in jiti. */
export function guardLoops({ template, types }: Babel): object {
  const loopingVariables = new WeakMap<object, string>();

  function prepend(path: BabelPath, code: string): void {
    path.ensureBlock();
    path.get('body').unshiftContainer('body', template.statement.ast(code));
  }

  function loopingVariableOf({ node, scope }: BabelPath): string {
    if (!loopingVariables.has(node)) {
      loopingVariables.set(node, scope.generateUid('looping'));
      scope.push({ id: types.identifier(loopingVariables.get(node)!) });
    }
    return loopingVariables.get(node)!;
  }

  function guardLoop(path: BabelPath): void {
    const owner = path.findParent((parent) => parent.isFunction() || parent.isStaticBlock());
    if (!owner?.node.async) return prepend(path, `${GUARD}.check();`);
    const looping = loopingVariableOf(owner);
    prepend(path, `if (${GUARD}.isDue()) ${looping} = await ${GUARD}.pause(${looping});`);
  }

  return { visitor: { Loop: guardLoop, Function: (path: BabelPath) => prepend(path, `${GUARD}.check();`) } };
}
