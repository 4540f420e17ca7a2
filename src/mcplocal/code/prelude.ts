/** Stands before the digits of a long integer in JSON that crosses into or out of the sandbox. */
export const LONG_INTEGER = '\u0000integer:';

/**
 * Runs in the sandbox before each script. It gets the host's three functions, defines the script's globals, and gives
 * back the function that runs the script. Only JSON text crosses, since the engine's strings end at a NUL.
 */
export const PRELUDE = String.raw`(send, write, markIntegers) => {
  const { parse, stringify } = JSON;
  const MARK = ${JSON.stringify(LONG_INTEGER)};
  const parseExactly = (text) =>
    /\d{16}/.test(text)
      ? parse(markIntegers(stringify(text)), (_, value) => typeof value === 'string' && value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value)
      : parse(text);
  const plain = (_, value) =>
    typeof value === 'bigint' ? MARK + value
    : value instanceof Map ? Object.fromEntries(value)
    : value instanceof Set ? [...value]
    : value instanceof Error ? String(value)
    : value;
  const print = (values) => write(stringify(values.map((value) =>
    value instanceof Result ? { text: value.text() }
    : typeof value === 'string' || value instanceof Error ? { text: String(value) }
    : { json: stringify(value, plain) ?? String(value) })));

  class Result {
    #name;
    #structured;
    constructor(name, { content = [], structured }) {
      this.content = content;
      this.#name = name;
      this.#structured = structured;
    }
    get structuredContent() {
      return this.#structured === undefined ? undefined : parseExactly(this.#structured);
    }
    #texts() {
      return this.content.map((block) => block.text ?? block.resource?.text).filter((text) => typeof text === 'string');
    }
    text() {
      return this.#texts().join('\n');
    }
    json() {
      if (this.#structured !== undefined) return this.structuredContent;
      const texts = this.#texts();
      try {
        return texts.length > 1 ? texts.map(parseExactly) : parseExactly(texts[0] ?? '');
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        throw new Error('the result of ' + this.#name + ' is not JSON; use .text(). It starts: ' + this.text().slice(0, 200));
      }
    }
  }

  async function ask(name, request) {
    // Made before the wait, so that its stack has the script's line.
    const failure = new Error();
    const reply = parse(await send(stringify(request)));
    const result = new Result(name, reply);
    if (reply.error === undefined) return result;
    throw Object.assign(failure, { name: 'ToolError', message: name + ': ' + reply.error, result });
  }

  globalThis.call = (name, args) => ask(String(name), { kind: 'call', name: String(name), arguments: stringify(args, plain) });
  globalThis.read = (handle) => ask(String(handle), { kind: 'read', handle: String(handle) });
  const log = (...values) => print(values);
  globalThis.console = { log, info: log, warn: log, error: log, debug: log };

  return async (script) => {
    const value = await script();
    if (value !== undefined) print([value]);
  };
}`;
