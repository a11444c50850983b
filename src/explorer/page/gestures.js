// The wheel, drags and pinches on the picture.

import { part } from "./dom.js";
import { dragLabel, labelAt } from "./nudge.js";
import { distance } from "./picking.js";
import { canPan, holdLens, pan, zoom } from "./zoom.js";

/** A pointer that has gone so many pixels drags, and does not click. */
const SLACK = 5;
/** The pixels of scrolling that double the size, and those of one line. A touchpad's pinch comes as a slow scroll. */
const DOUBLING = { wheel: 300, pinch: 70, line: 32 };

const picture = part("picture");

/**
 * Where each pointer that is down was last.
 * @type {Map<number, Spot>}
 */
const pointers = new Map();

/** @type {{from: Spot, label?: Item, isDrag: boolean, isOurs?: boolean} | undefined} */
let gesture;

/** Whether the last press has moved, so that its click means nothing. */
export const wasDrag = () => Boolean(gesture?.isDrag);

export const isDragging = () => pointers.size > 0 && wasDrag();

/** @param {PointerEvent} event */
function press(event) {
  if (event.button !== 0) return;
  const from = { x: event.x, y: event.y };
  if (event.isPrimary) pointers.clear();
  pointers.set(event.pointerId, from);
  gesture?.label?.removeAttribute("transform");
  gesture = pointers.size === 1 ? { from, label: labelAt(from), isDrag: false } : { from, isDrag: true };
}

/** @param {PointerEvent} event */
function move(event) {
  const [last, now] = [pointers.get(event.pointerId), { x: event.x, y: event.y }];
  if (!last || !gesture || (!gesture.isDrag && distance(gesture.from, now) < SLACK)) return;
  gesture.isDrag = true;
  picture.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, now);
  if (gesture.label) return dragLabel(gesture.label, gesture.from, now, false);
  holdLens(true);
  const other = [...pointers.values()].find((own) => own !== now);
  if (!other) return pan(last, now);
  const [before, after] = [last, now].map(({ x, y }) => ({ x: (x + other.x) / 2, y: (y + other.y) / 2 }));
  zoom(Math.max(distance(now, other), 1) / Math.max(distance(last, other), 1), before);
  return pan(before, after);
}

/** @param {PointerEvent} event */
function release(event) {
  const last = pointers.get(event.pointerId);
  pointers.delete(event.pointerId);
  if (!last || !gesture?.isDrag || pointers.size > 0) return;
  if (gesture.label) dragLabel(gesture.label, gesture.from, last, true);
  else holdLens(false);
}

/** @param {WheelEvent} event */
function scroll(event) {
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : DOUBLING.line);
  const doublings = -pixels / (event.ctrlKey ? DOUBLING.pinch : DOUBLING.wheel);
  event.preventDefault();
  zoom(2 ** Math.max(-1, Math.min(doublings, 1)), event);
}

/**
 * One finger scrolls the page, unless it has a label or sets out the way that a zoomed picture can move.
 * @param {TouchEvent} event
 */
function claim(event) {
  if (!gesture) return;
  const [{ clientX: x, clientY: y }] = event.touches;
  gesture.isOurs ||=
    event.touches.length > 1 ||
    Boolean(gesture.label) ||
    (picture.classList.contains("zoomed") && canPan(gesture.from, { x, y }));
  if (gesture.isOurs && event.cancelable) event.preventDefault();
}

export function listenForGestures() {
  picture.addEventListener("pointerdown", press);
  picture.addEventListener("pointermove", move);
  for (const end of /** @type {const} */ (["pointerup", "pointercancel"])) addEventListener(end, release);
  picture.addEventListener("wheel", scroll, { passive: false });
  picture.addEventListener("touchmove", claim, { passive: false });
}
