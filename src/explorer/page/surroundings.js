// Everything round the picture that follows the scene: the tabs, the box, the controls and the details.

import { showDetails } from "./details.js";
import { make, part } from "./dom.js";
import { showEntries } from "./entries.js";
import { panel } from "./keys.js";
import { shown } from "./navigation.js";
import { showPlayer } from "./player.js";
import { kindNamed, subjectOf } from "./scene.js";
import { catalogue } from "./server.js";
import { light } from "./stage.js";
import { titleOf, viewOf } from "./views.js";
import { chosen, openView, visit } from "./visit.js";
import { can, work } from "./work.js";

const tabs = [...catalogue.kinds, { name: "panel", about: "Several figures on one page." }].map(({ name, about }) =>
  make("button", { type: "button", value: name, title: about, onclick: () => openView(name) }, titleOf(name)),
);
part("tabs").append(...tabs);

function showTabs() {
  for (const tab of tabs) {
    tab.ariaCurrent = tab.value === shown.kind ? "page" : null;
    tab.hidden = !kindNamed(tab.value) && !(tab.value in work.scenes);
  }
  for (const way of /** @type {const} */ (["undo", "redo"])) Object.assign(part(way), { disabled: !can(way) });
}

const box = /** @type {HTMLInputElement} */ (part("element"));
let isBoxEdited = false;
box.addEventListener("input", () => (isBoxEdited = true));
part("search").addEventListener("submit", (event) => {
  event.preventDefault();
  isBoxEdited = false;
  if (box.value.trim()) visit.show(box.value);
  else showBox();
});
addEventListener("popstate", () => (isBoxEdited = false));

function showBox() {
  const text = subjectOf(shown.settings)?.text ?? "";
  // Where nothing has been chosen yet, the box shows its examples.
  if (!isBoxEdited || document.activeElement !== box) box.value = ["I", "[]"].includes(text) ? "" : text;
}

const page = panel(
  catalogue.page,
  ({ field }) => !["choice", "flag", "flag-or-list"].includes(field),
  (key, set) => visit.edit([{ path: [key], set }]),
);
part("page").append(make("h2", {}, "Page"), ...page.rows);

/** @type {{kind: string, show: Panel["show"]} | undefined} */
let keys;

function showKeys() {
  const { kind, settings } = shown;
  if (keys?.kind !== kind) {
    const { operand = [], controls = [] } = kindNamed(kind) ?? {};
    const isRare = (/** @type {Control} */ { key, field }) => field === "list" && !operand.includes(key);
    const { rows, show } = panel(controls, isRare, (key, set) => visit.edit([{ path: [kind, key], set }]));
    part("keys").replaceChildren(make("h2", {}, titleOf(kind)), ...rows);
    part("controls").hidden = rows.length === 0;
    keys = { kind, show };
  }
  keys.show({ ...viewOf(kind).defaults?.(visit.table), ...visit.table }, [kind]);
  page.show(settings, []);
}

/** A rebuilt control keeps the keyboard's focus. */
function showExtras() {
  const extras = part("extras");
  const focused = extras.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  extras.replaceChildren(...(viewOf(shown.kind).extras?.(visit) ?? []));
  if (!focused) return;
  const fields = /** @type {HTMLElement[]} */ ([...extras.querySelectorAll(":enabled:not(option)")]);
  (fields.find((field) => field.ariaLabel === focused) ?? part("picture")).focus({ preventScroll: true });
}

function showChosen() {
  const item = chosen();
  light("chosen", item);
  showDetails(viewOf(shown.kind).headings[item ? 1 : 0], visit.element());
}

export function surround() {
  addEventListener("refresh", () => {
    for (const show of [showPlayer, showTabs, showKeys, showEntries, showExtras, showChosen]) show();
  });
  for (const event of ["drawn", "refused"]) part("picture").addEventListener(event, showBox);
}
