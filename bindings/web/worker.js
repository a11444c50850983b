// Runs a module of the engine. It is called as Typst calls a plugin: it asks for its arguments, and sends its result.

/** @type {{memory: WebAssembly.Memory, answer: (route: number, body: number) => number} | undefined} */
let engine;
/** @type {Uint8Array[]} */
let given = [];
let result = new Uint8Array();

const memory = () => new Uint8Array(engine?.memory.buffer ?? new ArrayBuffer(0));

/** @type {Record<string, (...numbers: number[]) => void>} */
const HOST = {
  wasm_minimal_protocol_write_args_to_buffer(at) {
    memory().set(given[0], at >>> 0);
    memory().set(given[1], (at >>> 0) + given[0].length);
  },
  wasm_minimal_protocol_send_result_to_host(at, length) {
    result = memory().slice(at >>> 0, (at >>> 0) + length);
  },
};

/**
 * The PDF library imports a clock and random numbers, which no figure uses.
 * @param {WebAssembly.Module} module
 * @returns {Promise<any>}
 */
async function start(module) {
  /** @type {Record<string, Record<string, Function>>} */
  const imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    const missing = () => {
      throw new Error(`it needs ${name}`);
    };
    (imports[group] ??= {})[name] = HOST[name] ?? missing;
  }
  return (await WebAssembly.instantiate(module, imports)).exports;
}

addEventListener("message", async ({ data: { module, route, body } }) => {
  try {
    engine ??= await start(module);
    given = [route, body ?? ""].map((text) => new TextEncoder().encode(text));
    if (engine?.answer(given[0].length, given[1].length) !== 0) return postMessage({});
    const end = result.indexOf("\n".charCodeAt(0));
    const type = new TextDecoder().decode(result.subarray(0, end));
    return postMessage({ file: new Blob([result.subarray(end + 1)], { type }) });
  } catch (trap) {
    return postMessage({ trap: String(trap) });
  }
});
