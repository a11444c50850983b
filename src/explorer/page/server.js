// Requests to the server. A refusal and a failure both come back as `errors`.

/**
 * @param {string} message
 * @returns {{errors: Message[]}}
 */
function failure(message) {
  return { errors: [{ text: message, message, line: null }] };
}

/** The server takes no more, and a browser may not get to read why. */
const BODY_BYTES = 100_000;

/**
 * @param {string} route
 * @param {string | object} [request]
 * @returns {Promise<any>}
 */
async function ask(route, request) {
  const body = typeof request === "object" ? JSON.stringify(request) : request;
  if (body && new Blob([body]).size > BODY_BYTES) return failure("this text is past the limit of 100,000 bytes");
  try {
    const response = await fetch(`api/${route}`, body === undefined ? {} : { method: "POST", body });
    if (!response.ok) return failure(await response.text());
    const isJson = response.headers.get("content-type") === "application/json";
    return isJson ? await response.json() : { file: await response.blob() };
  } catch {
    return failure("the explorer's server does not answer; start `infomod-render serve` again");
  }
}

let round = 0;

/** The steps towards a picture that are on their way never end, so nothing that waits for one goes on. */
export function abandon() {
  round++;
}

/** @returns {() => boolean} whether work that begins now is still wanted */
export function wanted() {
  const own = round;
  return () => own === round;
}

/**
 * @param {Promise<any>} request
 * @returns {Promise<any>}
 */
async function step(request) {
  const isWanted = wanted();
  const answer = await request;
  return isWanted() ? answer : new Promise(() => {});
}

/** @type {{scene: string, answer: Promise<any>} | undefined} */
let prepared;

/**
 * Starts to draw a scene that is likely to be asked for next.
 * @param {string} scene
 * @returns {Promise<Drawing>}
 */
export function prepare(scene) {
  prepared = { scene, answer: ask("view", scene) };
  return step(prepared.answer);
}

/**
 * @param {string} scene
 * @returns {Promise<Drawing>}
 */
export function draw(scene) {
  const answer = prepared?.scene === scene ? prepared.answer : ask("view", scene);
  prepared = undefined;
  return step(answer);
}

/** @type {(scene: string, changes: Change[]) => Promise<Written>} */
export const edit = (scene, changes) => step(ask("edit", { scene, changes }));

/** @type {(text: string, view: string, page: string[]) => Promise<Written & {kind: string, is_subject: boolean}>} */
export const find = (text, view, page) => step(ask("find", { text, view, page }));

/** @type {(viewport: Settings, at: number[], reach: number) => Promise<Answer<{point: string, tile: string | null}>>} */
export const locate = (viewport, at, reach) => step(ask("spot", { viewport, at, reach }));

/** @type {(viewport: Settings, low: number[], high: number[]) => Promise<Answer<{window: string}>>} */
export const frame = (viewport, low, high) => step(ask("window", { viewport, low, high }));

/** @type {(element: string) => Promise<Answer<{info: Settings, is_form: boolean}>>} */
export const describe = (element) => ask("info", element);

/** @type {(scene: string, format: string) => Promise<Answer<{file: Blob}>>} */
export const render = (scene, format) => ask(`export/${format}`, scene);

/** @type {() => Promise<Answer<{name?: string, text?: string | null}> | null>} */
export const followed = () => ask("followed");

/** @type {Catalogue} */
export const catalogue = await ask("catalogue");
