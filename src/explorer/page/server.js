// Requests to the engine. A refusal and a failure both come back as `errors`.

import { complain } from "./dom.js";
import { send } from "./transport.js";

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
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
async function ask(route, request, signal) {
  const body = typeof request === "object" ? JSON.stringify(request) : request;
  if (body && new Blob([body]).size > BODY_BYTES) return failure("this text is past the limit of 100,000 bytes");
  try {
    const file = await send(route, body, signal);
    return file.type === "application/json" ? JSON.parse(await file.text()) : { file };
  } catch (error) {
    return failure(signal?.aborted ? "the drawing was stopped" : /** @type {Error} */ (error).message);
  }
}

let round = 0;
const running = { steps: new AbortController(), downloads: new AbortController(), refining: new AbortController() };

/** @type {{scene: string, answer: Promise<any>} | undefined} */
let prepared;

/** @param {keyof typeof running} sort */
function abort(sort) {
  running[sort].abort();
  [running[sort], prepared] = [new AbortController(), undefined];
}

/** The steps towards a picture that are on their way never end, so nothing that waits for one goes on. */
export function abandon() {
  round++;
  abort("steps");
}

/** What is being drawn fails. */
export function stop() {
  abort("steps");
  abort("downloads");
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

/** @type {(route: string, request: string | object) => Promise<any>} */
function begin(route, request) {
  // A finer picture of the last scene must not hold up the next.
  if (route === "view") running.refining.abort();
  return ask(route, request, running.steps.signal);
}

/** @type {(scene: string) => Promise<Drawing>} */
export function drawFinely(scene) {
  running.refining.abort();
  running.refining = new AbortController();
  return ask("draw", scene, running.refining.signal);
}

/**
 * Starts to draw a scene that is likely to be asked for next.
 * @param {string} scene
 * @returns {Promise<Drawing>}
 */
export function prepare(scene) {
  prepared = { scene, answer: begin("view", scene) };
  return step(prepared.answer);
}

/**
 * @param {string} scene
 * @returns {Promise<Drawing>}
 */
export function draw(scene) {
  const answer = prepared?.scene === scene ? prepared.answer : begin("view", scene);
  prepared = undefined;
  return step(answer);
}

/**
 * With `tidy`, the keys that the changes leave with nothing to do are removed too.
 * @type {(scene: string, changes: Change[], tidy?: boolean) => Promise<Written & {dropped: Path[]}>}
 */
export const edit = (scene, changes, tidy) => step(begin("edit", { scene, changes, tidy }));

/** @type {(text: string, view: string, page: string[]) => Promise<Written & {kind: string, is_subject: boolean}>} */
export const find = (text, view, page) => step(begin("find", { text, view, page }));

/** @type {(click: Settings) => Promise<Answer<Located>>} */
export const locate = (click) => step(begin("spot", click));

/** @type {(viewport: Settings, low: number[], high: number[]) => Promise<Answer<{window: string}>>} */
export const frame = (viewport, low, high) => step(begin("window", { viewport, low, high }));

/** @type {(element: string) => Promise<Answer<{info: Settings, is_form: boolean}>>} */
export const describe = (element) => ask("info", element);

/** @type {(scene: string, format: string) => Promise<Answer<{file: Blob}>>} */
export const render = (scene, format) => ask(`export/${format}`, scene, running.downloads.signal);

/** @type {() => Promise<Answer<{name?: string, text?: string | null}> | null>} */
export const followed = () => ask("followed");

/** @type {Answer<Catalogue>} */
export const catalogue = await ask("catalogue");
if (catalogue.errors) {
  complain(catalogue.errors);
  throw new Error("the page can't start without its engine");
}
