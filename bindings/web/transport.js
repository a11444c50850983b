// How a request reaches the engine on the static site: it runs in a worker, which is ended to stop a drawing.

import { make, part } from "./dom.js";

/** Milliseconds that an unwanted request may still take, since a new worker takes some too. */
const GRACE = 150;
const GZIP = 0x1f;

/**
 * Fetches and compiles a module, and shows how far it has got. The file is compressed, since a host may not do that.
 * @param {string} file
 * @returns {Promise<WebAssembly.Module>}
 */
async function load(file) {
  const progress = make("progress", {});
  const note = part("stage").appendChild(make("label", { id: "loading" }, "Loading…", progress));
  try {
    const { ok, status, headers, body } = await fetch(file);
    if (!ok || !body) throw new Error(`status ${status}`);
    const [size, reader] = [Number(headers.get("content-length")), body.getReader()];
    const chunks = [];
    for (let next = await reader.read(), got = 0; !next.done; next = await reader.read()) {
      chunks.push(next.value);
      got += next.value.length;
      if (size > 0) progress.value = got / size;
    }
    // Some hosts have the browser unpack it.
    const stream = new Blob(chunks).stream();
    const unpacked = chunks[0]?.[0] === GZIP ? stream.pipeThrough(new DecompressionStream("gzip")) : stream;
    return await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  } catch (cause) {
    throw new Error(`the file ${file} could not be loaded: ${/** @type {Error} */ (cause).message}`, { cause });
  } finally {
    note.remove();
  }
}

/** One module, which is loaded when it is first asked, and answers one request at a time. */
class Engine {
  /** @type {WebAssembly.Module | undefined} */
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #turns = Promise.resolve();
  #file;

  /** @param {string} file */
  constructor(file) {
    this.#file = file;
  }

  /** @type {(...request: Parameters<Send>) => Promise<Blob | undefined>} nothing if the module has no such route */
  ask(route, body, signal) {
    const answer = this.#turns.then(() => this.#run(route, body, signal));
    this.#turns = answer.catch(() => {});
    return answer;
  }

  /** @type {Engine["ask"]} */
  async #run(route, body, signal) {
    const module = (this.#module ??= await load(this.#file));
    signal?.throwIfAborted();
    const worker = (this.#worker ??= new Worker("worker.js", { type: "module" }));
    const answered = new AbortController();
    let timer = 0;
    try {
      return await new Promise((resolve, reject) => {
        const fail = (/** @type {string} */ cause) =>
          reject(new Error(`the engine failed (${cause}); your scene is kept, and the command line may draw it`));
        worker.onmessage = ({ data }) => (data.trap ? fail(data.trap) : resolve(data.file));
        worker.onerror = () => fail("its worker did not start");
        signal?.addEventListener("abort", () => (timer = setTimeout(reject, GRACE)), { signal: answered.signal });
        worker.postMessage({ module, route, body });
      });
    } catch (error) {
      worker.terminate();
      this.#worker = undefined;
      throw error;
    } finally {
      answered.abort();
      clearTimeout(timer);
    }
  }
}

const [drawing, downloads] = [new Engine("engine.gz"), new Engine("downloads.gz")];

/** @type {Send} */
export async function send(route, body, signal) {
  const file = (await drawing.ask(route, body, signal)) ?? (await downloads.ask(route, body, signal));
  if (!file) throw new Error(`the engine has no route ${route}`);
  return file;
}

// The copy for use offline is made after the first figure. Without HTTPS, or in a private window, there is none.
const keepOffline = () => navigator.serviceWorker?.register("offline.js").catch(() => {});
for (const event of ["drawn", "refused"]) part("picture").addEventListener(event, keepOffline, { once: true });
