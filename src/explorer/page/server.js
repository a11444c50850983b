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
 * @param {string} [body]
 * @returns {Promise<any>}
 */
async function ask(route, body) {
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

/** @type {{scene: string, answer: Promise<any>} | undefined} */
let prepared;

/**
 * Starts to draw a scene that is likely to be asked for next.
 * @param {string} scene
 */
export function prepare(scene) {
  prepared = { scene, answer: ask("draw", scene) };
}

/**
 * @param {string} scene
 * @returns {Promise<{svg: string, settings: Settings, notes: Message[], errors?: Message[]}>}
 */
export function draw(scene) {
  const answer = prepared?.scene === scene ? prepared.answer : ask("draw", scene);
  prepared = undefined;
  return answer;
}

/** @type {(element: string) => Promise<{info: Settings, is_form: boolean, errors?: Message[]}>} */
export const describe = (element) => ask("info", element);

/** @type {(scene: string, format: string) => Promise<{file: Blob, errors?: Message[]}>} */
export const render = (scene, format) => ask(`export/${format}`, scene);

/** @type {() => Promise<{name?: string, text?: string | null, errors?: Message[]} | null>} */
export const followed = () => ask("followed");
