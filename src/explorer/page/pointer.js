// Pointing at the picture, with a mouse, a finger or the keys. Hovering asks the server nothing.

import { notify, part } from "./dom.js";
import { isDragging, wasDrag } from "./gestures.js";
import { closeMenu, isMenuOpen } from "./menu.js";
import { shown } from "./navigation.js";
import { caption } from "./notation.js";
import { labelAt } from "./nudge.js";
import { ARROWS, beyond, under } from "./picking.js";
import { stop } from "./server.js";
import { choices, light, middle } from "./stage.js";
import { hold, offerTools, tool } from "./tools.js";
import { viewOf } from "./views.js";
import { chosen } from "./visit.js";
import { pan, showWhole, zoom } from "./zoom.js";

/** What a key or a button zooms by, and the pixels that a key pans by. */
const STEP = { zoom: 2, pan: 80 };

/** @type {Record<string, () => void>} */
const ZOOMS = { in: () => zoom(STEP.zoom), out: () => zoom(1 / STEP.zoom), whole: showWhole };
/** @type {Record<string, () => void>} */
const ZOOM_KEYS = { "+": ZOOMS.in, "=": ZOOMS.in, "-": ZOOMS.out, 0: ZOOMS.whole };

const picture = part("picture");

/** @type {Item | undefined} */
let hovered;

/** @param {Item | undefined} item */
function hover(item) {
  hovered = item;
  light("hover", item);
  viewOf(shown.kind).hover?.(item);
  picture.classList.toggle("pointing", Boolean(item));
  const readout = item
    ? { textContent: caption(item), className: "" }
    : { textContent: tool().hint(), className: "hint" };
  Object.assign(part("readout"), readout);
}

/** @type {(spot: Spot) => Item | undefined} */
const picked = (spot) => (tool().picks?.() ? under(spot) : undefined);

/** @param {Spot} heading */
function walk(heading) {
  const first = () =>
    chosen() ?? choices().find(({ dataset }) => (dataset.place ?? dataset.word) === "I" && dataset.role !== "hollow");
  hover(hovered ? (beyond(middle(hovered), heading) ?? hovered) : (first() ?? choices()[0]));
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.altKey || event.metaKey || event.ctrlKey) return;
  const heading = ARROWS[event.key];
  if (heading && (event.shiftKey || choices().length === 0)) {
    pan({ x: heading.x * STEP.pan, y: heading.y * STEP.pan }, { x: 0, y: 0 });
  } else if (heading) {
    walk(heading);
  } else if (event.key in ZOOM_KEYS) {
    ZOOM_KEYS[event.key]();
  } else if (hovered && ["Enter", " "].includes(event.key)) {
    tool().click(middle(hovered), hovered);
  } else {
    return;
  }
  event.preventDefault();
}

export function listenForPointing() {
  for (const [id, action] of Object.entries(ZOOMS)) part(id).addEventListener("click", action);
  addEventListener("refresh", offerTools);
  picture.addEventListener("drawn", () => hover(chosen()));
  picture.addEventListener("tool", () => hover(hovered?.isConnected ? hovered : undefined));
  picture.addEventListener("keydown", press);
  picture.addEventListener("pointermove", (event) => {
    if (isMenuOpen() || isDragging() || event.pointerType === "touch") return;
    picture.classList.toggle("taking", Boolean(labelAt(event)));
    const item = picked(event);
    if (item !== hovered) hover(item);
  });
  picture.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch" && !isMenuOpen()) hover(undefined);
  });
  picture.addEventListener("click", (event) => {
    // The second click of a double one would mean what the first has brought under the pointer.
    if (wasDrag() || (event.detail > 1 && tool().picks?.())) return;
    closeMenu();
    hover(picked(event));
    tool().click({ x: event.x, y: event.y }, hovered);
  });
  part("notice").addEventListener("click", () => notify());
  addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    if (!isMenuOpen()) hold("Choose");
    stop();
    closeMenu();
    notify();
  });
}
