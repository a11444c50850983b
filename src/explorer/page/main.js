// Starts the page: its tabs, its box for elements, its editor, and the file that it follows.

import { notify, part } from "./dom.js";
import { download, onEdit } from "./editor.js";
import { arrive, go, shown, supersede, visit } from "./navigation.js";
import { listen } from "./pointer.js";
import { FIGURES, NO_ELEMENT, listOf, spell } from "./scene.js";
import { describe, followed } from "./server.js";

/** Milliseconds between two looks at the followed file. */
const PATROL = 400;

/**
 * A sunburst is centred at an element, so a form gives way to the element that it stands for.
 * @param {string} kind
 */
async function openView(kind) {
  const subject = visit.subject();
  const needsWord = kind === "sunburst" && subject?.form;
  const word = needsWord ? (await describe(spell(subject))).info?.word : undefined;
  visit.open(FIGURES[kind](word ? { word } : subject));
}

/**
 * Shows a typed element in the present view where that can hold it, and else as a çark.
 * @param {string} text
 */
async function find(text) {
  const { info, is_form: isForm, errors } = await describe(text);
  if (errors) return notify([errors[0].message, errors[0].help].filter(Boolean).join("; "));
  const subject = isForm ? { form: info.form } : { word: info.word };
  const stale = { path: undefined, annotate: undefined, window: undefined, expand: undefined, flips: undefined };
  if (shown.kind === "sunburst" && !isForm) return visit.change({ ...stale, centre: info.word });
  if (shown.kind === "plane") {
    const show = info.signature ? listOf(visit.table.geodesics)[0]?.show : undefined;
    return visit.change({ ...stale, geodesics: [{ ...subject, show }] });
  }
  if (shown.kind !== "cark" || !info.signature) return visit.open({ cark: { ...subject, depth: "auto" } });
  return visit.change({ ...stale, ...NO_ELEMENT, represent: undefined, ...subject });
}

/** @param {string} seen the text that the file last had */
async function follow(seen) {
  const file = await followed();
  // While an editor saves, the file may be missing for a moment.
  const text = file?.text ?? seen;
  if (text !== seen) {
    shown.home = text;
    go();
  }
  if (file?.errors) part("followed").textContent = "the file is no longer followed";
  else setTimeout(follow, PATROL, text);
}

/**
 * @param {string} selector
 * @param {(value: string) => void} action
 */
function onPress(selector, action) {
  for (const button of document.querySelectorAll(selector)) {
    button.addEventListener("click", () => action(button.getAttribute("value") ?? ""));
  }
}

listen();
onEdit(supersede, go);
onPress("nav button", openView);
onPress("#downloads button", (format) => download(shown.kind, format));
part("search").addEventListener("submit", (event) => {
  event.preventDefault();
  find(/** @type {HTMLInputElement} */ (part("element")).value);
});
addEventListener("popstate", arrive);

const file = await followed();
if (file?.name) {
  shown.home = file.text ?? "";
  part("followed").textContent = `following ${file.name}`;
  setTimeout(follow, PATROL, shown.home);
}
arrive();
