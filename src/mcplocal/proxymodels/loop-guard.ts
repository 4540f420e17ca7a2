// A timer cannot end code that never gives the event loop a turn, and vm's time limit ends at a hook's first `await`.
// So users' files are compiled with a check at the top of each loop and each function. They also tell the watchdog
// whose code runs, there and wherever a function goes on after an `await`.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HOOK_TIMEOUT_MS, tooSlow } from '../time-limit';
import { lastPluginId } from './watchdog';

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
  note<Value>(pluginId: number, awaited?: Value): Value | undefined {
    lastPluginId[0] = pluginId;
    return awaited;
  },
  check(pluginId: number): void {
    guard.note(pluginId);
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
  node: { async?: boolean; finalizer?: { body: object[] } | null };
  scope: { generateUid(name: string): string; push(variable: { id: object }): void };
  isCatchClause(): boolean;
  ensureBlock(): void;
  replaceWith(node: object): void;
  get(key: 'body'): { unshiftContainer(key: 'body', statement: object): void };
  findParent(test: (path: BabelPath) => boolean): BabelPath | null;
  isFunction(): boolean;
  isStaticBlock(): boolean;
}

interface Babel {
  template: Record<'statement' | 'expression', { ast(code: string): object }>;
  types: {
    identifier(name: string): object;
    numericLiteral(value: number): object;
    callExpression(callee: object, args: object[]): object;
  };
}

/** A plugin for the Babel in jiti. */
export function guardLoops({ template, types }: Babel, { pluginId }: { pluginId: number }): object {
  const check = `${GUARD}.check(${pluginId});`;
  const note = `${GUARD}.note(${pluginId});`;
  const notedAwaits = new WeakSet<object>();
  const loopingVariables = new WeakMap<object, string>();

  function prepend(path: BabelPath, code: string): void {
    if (!path.isCatchClause()) path.ensureBlock();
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
    if (!owner?.node.async) return prepend(path, check);
    const looping = loopingVariableOf(owner);
    // The body of `for await` follows an await too.
    prepend(path, note);
    prepend(path, `if (${GUARD}.isDue()) ${looping} = await ${GUARD}.pause(${looping});`);
  }

  function noteAwait(path: BabelPath): void {
    if (notedAwaits.has(path.node)) return;
    notedAwaits.add(path.node);
    path.replaceWith(
      types.callExpression(template.expression.ast(`${GUARD}.note`), [types.numericLiteral(pluginId), path.node]),
    );
  }

  return {
    visitor: {
      Loop: guardLoop,
      Function: (path: BabelPath) => prepend(path, check),
      AwaitExpression: { exit: noteAwait },
      // An await that rejects goes on in one of these.
      CatchClause: (path: BabelPath) => prepend(path, note),
      TryStatement: ({ node }: BabelPath) => void node.finalizer?.body.unshift(template.statement.ast(note)),
    },
  };
}
