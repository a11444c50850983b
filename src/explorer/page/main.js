// Starts the page: its editor, undoing, its downloads, and the file that it follows.

import { make, part } from "./dom.js";
import { download, finishTyping, onEdit } from "./editor.js";
import { offerExamples } from "./examples.js";
import { listenForGestures } from "./gestures.js";
import { act, arrive, goHome, interrupt, resume, shown, type } from "./navigation.js";
import { listenForPlaying } from "./player.js";
import { listenForPointing } from "./pointer.js";
import { listenForPortraits } from "./portraits.js";
import { fileName } from "./scene.js";
import { catalogue, find, followed, stop } from "./server.js";
import { surround } from "./surroundings.js";
import { viewOf } from "./views.js";
import { page } from "./visit.js";
import { can, offered, travel, work } from "./work.js";

/** Milliseconds between two looks at the followed file. */
const PATROL = 400;

/** @param {"undo" | "redo"} way */
function revert(way) {
  act(async () => {
    if (!can(way)) return;
    travel(way);
    await resume(work.view);
  });
}

/** The editor's own undoing knows nothing of the controls' changes, so ours takes its place. */
function offerUndoing() {
  for (const way of /** @type {const} */ (["undo", "redo"])) part(way).addEventListener("click", () => revert(way));
  addEventListener("keydown", (event) => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    const isInField = event.target instanceof HTMLInputElement && event.target.type === "text";
    if (!["z", "y"].includes(key) || event.altKey || isInField) return;
    event.preventDefault();
    revert(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

/** @param {string} [name] of the followed file, which its own figure takes */
function offerDownloads(name) {
  const stem = () => (name && shown.scene === shown.home ? name.replace(/\.[^.]*$/, "") : fileName(shown.settings));
  for (const format of [...catalogue.formats, "toml"]) {
    const [onclick, className] = [() => act(() => download(stem(), format)), format === "pdf" ? "main" : ""];
    part("downloads").append(make("button", { type: "button", className, onclick }, format.toUpperCase()));
  }
}

async function follow() {
  const file = await followed();
  // While an editor saves, the file may be missing for a moment.
  if (typeof file?.text === "string" && file.text !== shown.home) goHome(file.text);
  if (file?.errors) part("followed").textContent = "the file is no longer followed";
  else setTimeout(follow, PATROL);
}

const file = await followed();
if (file?.name) {
  shown.home = file.text ?? "";
  part("followed").textContent = `following ${file.name}`;
  setTimeout(follow, PATROL);
} else {
  shown.home = (await find(viewOf(work.view).opening ?? "", work.view, page())).scene;
}
offered.add(shown.home);
surround();
listenForGestures();
listenForPointing();
listenForPlaying();
listenForPortraits();
offerExamples();
offerUndoing();
offerDownloads(file?.name);
onEdit(interrupt, type);
addEventListener("popstate", arrive);
addEventListener("beforeunload", finishTyping);
document.addEventListener("visibilitychange", finishTyping);
part("stop").addEventListener("click", stop);
arrive();
