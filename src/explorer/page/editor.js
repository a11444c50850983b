// The scene's text, its messages, and the downloads made from it.

import { complain, make, part } from "./dom.js";
import { render } from "./server.js";

/** Milliseconds without a key after which the text is drawn. */
const PAUSE = 250;

const area = /** @type {HTMLTextAreaElement} */ (part("scene"));

function fit() {
  area.rows = area.value.split("\n").length;
}

/**
 * The caret goes to the end of what has changed.
 * @param {string} text
 */
export function setText(text) {
  const old = area.value;
  if (old !== text) {
    let same = 0;
    while (same < Math.min(old.length, text.length) && old.at(-1 - same) === text.at(-1 - same)) same++;
    area.value = text;
    if (document.activeElement === area) area.setSelectionRange(text.length - same, text.length - same);
  }
  fit();
}

/**
 * @param {Message[]} messages
 * @param {boolean} areErrors
 */
export function setMessages(messages, areErrors) {
  const className = areErrors ? "error" : "";
  part("messages").replaceChildren(...messages.map(({ text }) => make("pre", { className }, text)));
  const bands = messages.flatMap(({ line }) => {
    if (!areErrors || line === null) return [];
    const band = make("div", {});
    band.style.setProperty("--above", String(line - 1));
    return band;
  });
  part("faults").replaceChildren(...bands);
}

/** @type {{timer: number, onPause: (text: string) => void} | undefined} */
let typing;

/** Takes what has been typed now, without waiting for the pause. */
export function finishTyping() {
  const unfinished = typing;
  typing = undefined;
  clearTimeout(unfinished?.timer);
  unfinished?.onPause(area.value);
}

/**
 * @param {() => void} onKey
 * @param {(text: string) => void} onPause
 */
export function onEdit(onKey, onPause) {
  area.addEventListener("input", () => {
    fit();
    onKey();
    clearTimeout(typing?.timer);
    typing = { timer: setTimeout(finishTyping, PAUSE), onPause };
  });
}

/**
 * @param {string} name
 * @param {string} format
 */
export async function download(name, format) {
  const { file, errors } =
    format === "toml" ? { file: new Blob([area.value]), errors: undefined } : await render(area.value, format);
  if (errors) return complain(errors);
  const href = URL.createObjectURL(file);
  make("a", { href, download: `${name}.${format}` }).click();
  // Some browsers read the file only after asking where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
