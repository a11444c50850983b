// Pointing at the picture, with a mouse, a finger or the arrow keys. Hovering asks the server nothing.

import { notify, part } from "./dom.js";
import { closeMenu, isMenuOpen } from "./menu.js";
import { chosen, shown, visit } from "./navigation.js";
import { caption } from "./notation.js";
import { ARROWS, beyond, under } from "./picking.js";
import { choices, light, middle } from "./stage.js";

const picture = part("picture");

/** @type {Item | undefined} */
let hovered;

/** @param {Item | undefined} item */
function hover(item) {
  hovered = item;
  light("hover", item);
  shown.view.hover?.(item);
  picture.classList.toggle("pointing", Boolean(item));
  const readout = item ? { textContent: caption(item), className: "" } : { textContent: shown.view.hint, className: "hint" };
  Object.assign(part("readout"), readout);
}

/** @param {KeyboardEvent} event */
function press(event) {
  const heading = event.altKey || event.metaKey ? undefined : ARROWS[event.key];
  if (heading) {
    const first = () => chosen() ?? choices().find(({ dataset }) => dataset.word === "I" && dataset.role !== "hollow");
    hover(hovered ? (beyond(middle(hovered), heading) ?? hovered) : (first() ?? choices()[0]));
  } else if (hovered && ["Enter", " "].includes(event.key)) {
    shown.view.activate(visit, hovered, middle(hovered));
  } else {
    return;
  }
  event.preventDefault();
}

export function listen() {
  picture.addEventListener("drawn", () => hover(chosen()));
  picture.addEventListener("keydown", press);
  picture.addEventListener("pointermove", (event) => {
    const item = isMenuOpen() || event.pointerType === "touch" ? hovered : under(event);
    if (item !== hovered) hover(item);
  });
  picture.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch" && !isMenuOpen()) hover(undefined);
  });
  picture.addEventListener("click", (event) => {
    closeMenu();
    hover(under(event));
    if (hovered) shown.view.activate(visit, hovered, event);
  });
  part("notice").addEventListener("click", () => notify());
  addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    closeMenu();
    notify();
  });
}
