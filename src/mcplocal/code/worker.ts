// The entry point of a sandbox's thread, built as dist/code-worker.js. It runs one script at a time.
import { parentPort } from 'node:worker_threads';
import variant from '@jitl/quickjs-wasmfile-release-sync';
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSWASMModule } from 'quickjs-emscripten-core';
import { runInEngine } from './engine';
import type { FromThread, ScriptReply, ScriptRequest, ToThread } from './protocol';

declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer } };

const PAGE_BYTES = 65_536;
const INITIAL_BYTES = 16 * 1024 * 1024;
/** WebAssembly's memory never shrinks, so a thread that has grown past this is ended. */
const KEPT_BYTES = 48 * 1024 * 1024;

const waiting = new Map<number, (reply: ScriptReply) => void>();
let lastId = 0;
let loaded: { memory: { buffer: ArrayBuffer }; engine: Promise<QuickJSWASMModule> } | undefined;

const post = (message: FromThread): void => parentPort!.postMessage(message);

function ask(request: ScriptRequest): Promise<ScriptReply> {
  const id = ++lastId;
  post({ type: 'request', id, request });
  return new Promise((resolve) => waiting.set(id, resolve));
}

/** The engine's own count of memory is too low in WebAssembly, so the limit is that of the memory itself. */
function load(memoryBytes: number): NonNullable<typeof loaded> {
  const memory = new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE_BYTES, maximum: memoryBytes / PAGE_BYTES });
  return { memory, engine: newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory: memory })) };
}

parentPort!.on('message', async (message: ToThread) => {
  if (message.type === 'reply') {
    waiting.get(message.id)?.(message.reply);
    waiting.delete(message.id);
    return;
  }
  loaded ??= load(message.limits.memoryBytes);
  const outcome = await runInEngine(await loaded.engine, message.code, message.limits, ask);
  post({ type: 'done', outcome, isSpent: outcome.error !== undefined || loaded.memory.buffer.byteLength > KEPT_BYTES });
});
