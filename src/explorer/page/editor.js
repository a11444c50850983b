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
 * Replaces just the part that differs.
 * @param {string} text
 * @param {"preserve" | "end"} caret whether it stays where it is, or goes to the end of that part
 */
export function setText(text, caret = "preserve") {
  const old = area.value;
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  while (head < shorter - tail && old[head] === text[head]) head++;
  if (old !== text) area.setRangeText(text.slice(head, text.length - tail), head, old.length - tail, caret);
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
