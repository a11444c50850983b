// Zooming and panning. A lens magnifies the picture as it is. In H it only bridges the time until the scene has
// been drawn with a new `window`, so that what is seen is what downloads.

import { complain, part } from "./dom.js";
import { closeMenu } from "./menu.js";
import { act, shown } from "./navigation.js";
import { subjectOf, toToml } from "./scene.js";
import { frame } from "./server.js";
import { drawing, onPage, shares, viewport } from "./stage.js";
import { apply, chosen, visit } from "./visit.js";

/** The paths of an SVG have too few decimals for more. */
const STRONGEST = 40;
/** The window is set after so many milliseconds without a move, or at once at this magnification. */
const [PAUSE, HASTY] = [180, 4];
/** Under this share of the window's height a zoom holds on to the real axis: at the pointer, and with the keys. */
const NEAR_AXIS = { pointer: 0.3, keys: 0.6 };

/**
 * The point of the page that is at the top left corner, and the magnification.
 * @typedef {{x: number, y: number, power: number}} Lens
 * @type {Lens}
 */
const WHOLE = { x: 0, y: 0, power: 1 };

let lens = WHOLE;
/**
 * The lens whose window is being drawn.
 * @type {Lens | undefined}
 */
let sent;
let page = { width: 1, height: 1 };
let [timer, isHeld, isOnAxis, subject] = [0, false, false, ""];

/**
 * For each window that a zoom has set, the one that the scene had before the zooming began.
 * @type {Map<string | undefined, string | undefined>}
 */
const origins = new Map();

/** @returns {string | undefined} */
const written = () => visit.table.window && toToml(visit.table.window);

/** The viewport, if the scene has a `window` to set. Heights that are not true have none, nor has the spacing `fit`. */
function windowed() {
  const own = shown.kind === "plane" ? viewport() : undefined;
  return own?.data.heights === "true" && own.data.spacing !== "fit" ? own : undefined;
}

/**
 * Whether the picture can follow a drag. One that goes mostly sideways scrolls no page, so it always counts.
 * @param {Spot} from on the screen
 * @param {Spot} to
 * @returns {boolean}
 */
export function canPan(from, to) {
  const [right, down] = [to.x - from.x, to.y - from.y];
  const room = Math.abs(bounded({ ...lens, y: lens.y - Math.sign(down) }).y - bounded(lens).y);
  return Math.abs(right) > Math.abs(down) || room > 0.5;
}

/**
 * Where the real axis lies on the page.
 * @param {{box: DOMRect, data: Settings}} own
 * @returns {number}
 */
function axisOf({ box, data }) {
  const [bottom, top] = JSON.parse(data.window).y;
  return box.y + box.height * (1 + (bottom / (top - bottom) || 0));
}

/**
 * Nothing is seen below the real axis, or beyond a page that is only magnified.
 * @param {Lens} wanted
 * @returns {Lens}
 */
function bounded({ x, y, power }) {
  const own = windowed();
  if (own) return { x, y: Math.min(y, axisOf(own) - (own.box.y + own.box.height) / power), power };
  /** @type {(at: number, size: number) => number} */
  const within = (at, size) => Math.max(0, Math.min(at, size - size / power));
  return { x: within(x, page.width), y: within(y, page.height), power };
}

/** @param {Lens} wanted */
function look(wanted) {
  lens = wanted;
  isOnAxis = bounded({ ...lens, y: Infinity }).y - lens.y < 1e-3;
  drawing()?.setAttribute("viewBox", `${lens.x} ${lens.y} ${page.width / lens.power} ${page.height / lens.power}`);
  const isWhole = lens.power === 1 && !(windowed() && visit.table.window);
  Object.assign(part("whole"), { disabled: isWhole });
  part("picture").classList.toggle("zoomed", !isWhole);
  clearTimeout(timer);
  if (lens === WHOLE || isHeld || sent || !windowed()) return;
  timer = setTimeout(() => act(setWindow), Math.max(lens.power, 1 / lens.power) < HASTY ? PAUSE : 0);
}

async function setWindow() {
  const own = windowed();
  if (!own || lens === WHOLE) return;
  const { box, data } = own;
  const { x, y, power } = (sent = lens);
  const corner = (/** @type {number} */ across, /** @type {number} */ down) =>
    shares(box, { x: x + across / power, y: y + down / power });
  const { window, errors } = await frame(data, corner(box.x, box.y + box.height), corner(box.x + box.width, box.y));
  const origin = origins.has(written()) ? origins.get(written()) : written();
  if (errors) complain(errors);
  if (!errors && (await apply([{ path: ["plane", "window"], set: window }], {}, "zooming"))) {
    if (written() !== origin) origins.set(written(), origin);
  } else {
    sent = undefined;
    look(WHOLE);
  }
}

/**
 * @param {number} factor
 * @param {Spot} [spot] on the screen, which stays in its place; without one, the middle
 */
export function zoom(factor, spot) {
  const own = windowed();
  const middle = own ? own.box.x + own.box.width / 2 : page.width / 2;
  const at = spot ? onPage(spot) : { x: lens.x + middle / lens.power, y: lens.y + page.height / 2 / lens.power };
  if (own) {
    const [axis, height] = [axisOf(own), own.box.height / lens.power];
    // Even spacing has nothing to show but what stands on the axis.
    if (own.data.spacing === "even" || axis - at.y < NEAR_AXIS[spot ? "pointer" : "keys"] * height) at.y = axis;
  }
  const power = Math.max(own ? 1 / STRONGEST : 1, Math.min(lens.power * factor, STRONGEST));
  const kept = lens.power / power;
  closeMenu();
  look(bounded({ x: at.x - (at.x - lens.x) * kept, y: at.y - (at.y - lens.y) * kept, power }));
}

/**
 * @param {Spot} from on the screen
 * @param {Spot} to
 */
export function pan(from, to) {
  if (lens.power === 1 && !windowed()) return;
  const [start, end] = [from, to].map(onPage);
  closeMenu();
  look(bounded({ ...lens, x: lens.x + start.x - end.x, y: lens.y + start.y - end.y }));
}

/**
 * The window waits until the fingers have left.
 * @param {boolean} isDown
 */
export function holdLens(isDown) {
  isHeld = isDown;
  look(lens);
}

/** Goes back to the window that the scene had before it was zoomed, and from there to the one that holds everything. */
export function showWhole() {
  look(WHOLE);
  if (!windowed() || !visit.table.window) return;
  visit.edit([{ path: ["plane", "window"], set: origins.get(written()) }]);
}

/**
 * The lens as it is, or centred on the chosen item if that has left it.
 * @returns {Lens}
 */
function onChosen() {
  const { x, y } = chosen()?.getPointAtLength(0) ?? { x: lens.x, y: lens.y };
  const [width, height] = [page.width / lens.power, page.height / lens.power];
  const isSeen = lens.x <= x && x <= lens.x + width && lens.y <= y && y <= lens.y + height;
  return isSeen ? lens : { ...lens, x: x - width / 2, y: y - height / 2 };
}

/** A new picture of the same subject keeps the lens. One with a new window keeps what has moved since it was asked for. */
function adjust() {
  const { width = 1, height = 1 } = drawing()?.viewBox.baseVal ?? {};
  const [before, asked] = [subject, sent];
  [page, subject, sent] = [{ width, height }, `${shown.kind} ${subjectOf(shown.settings)?.text}`, undefined];
  if (!windowed()) return look(subject === before && lens.power > 1 ? bounded(onChosen()) : WHOLE);
  if (!asked || asked === lens) return look(WHOLE);
  // The new page's margins differ a little, which must not lift the window off the axis.
  const y = isOnAxis ? Infinity : (lens.y - asked.y) * asked.power;
  return look(bounded({ x: (lens.x - asked.x) * asked.power, y, power: lens.power / asked.power }));
}

part("picture").addEventListener("drawn", adjust);
