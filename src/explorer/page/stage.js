// The picture: its items, and the marks that light up over them.

import { part } from "./dom.js";

const SVG = "http://www.w3.org/2000/svg";
const picture = part("picture");

/**
 * What selects the items, each group that shows only on some steps with its contents, and the step that is shown.
 * @type {{selector: string, timed: [Item, Element[]][], step?: number} | undefined}
 */
let figure;
/** @type {Item[]} */
let items = [];
/**
 * The item that each wide, unseen line stands for.
 * @type {WeakMap<Element, Item>}
 */
const owners = new WeakMap();

/**
 * @param {string} className
 * @param {string} tag
 * @returns {SVGElement}
 */
function shape(className, tag) {
  const element = document.createElementNS(SVG, tag);
  element.setAttribute("class", className);
  return element;
}

/**
 * @param {string} className
 * @param {Item[]} originals
 * @returns {SVGElement}
 */
function tracing(className, originals) {
  const path = shape(className, "path");
  path.setAttribute("d", originals.map((item) => item.getAttribute("d")).join(""));
  return path;
}

/**
 * The box round a text, which stands for it as an item.
 * @param {SVGGraphicsElement} text
 * @returns {Item}
 */
function boxOf(text) {
  const [{ x, y, width, height }, box] = [text.getBBox(), /** @type {Item} */ (shape("", "path"))];
  box.setAttribute("d", `M${x - 1} ${y - 1}h${width + 2}v${height + 2}h${-width - 2}z`);
  Object.assign(box.dataset, text.dataset);
  return box;
}

/**
 * A line of no length, which round ends make a dot.
 * @param {Spot} spot
 * @returns {Item}
 */
function dotAt({ x, y }) {
  const dot = /** @type {Item} */ (shape("", "path"));
  dot.setAttribute("d", `M${x} ${y}h0`);
  return dot;
}

/**
 * @param {string} source the renderer's SVG
 * @param {string} selector of the items that answer to the pointer
 */
export function show(source, selector) {
  // The renderer has escaped all text. This parser is about twice as quick as the one for XML.
  picture.innerHTML = source;
  const svg = /** @type {Element} */ (picture.firstElementChild);
  // A browser would show the title as a tooltip over everything.
  svg.querySelector("title")?.remove();
  const groups = all("[data-steps]");
  groups.forEach((group) => group.removeAttribute("display"));
  figure = { selector, timed: groups.map((group) => [group, [...group.children]]) };
  svg.append(shape("targets", "g"), shape("lit", "g"));
}

/**
 * Leaves just the items of one step in the picture.
 * @param {number} step
 */
export function showStep(step) {
  if (!figure || figure.step === step) return;
  figure.step = step;
  for (const [group, children] of figure.timed) {
    group.replaceChildren(...(group.dataset.steps?.split(" ").includes(String(step)) ? children : []));
  }
  const [[targets], [lit]] = [all(".targets"), all(".lit")];
  [targets, lit].forEach((group) => group.replaceChildren());
  items = all(figure.selector).map((item) => (item.tagName === "g" ? targets.appendChild(boxOf(item)) : item));
  for (const item of items.filter((item) => !isArea(item))) {
    // A wide line round a small circle has a hole.
    const line = item.dataset.role === "point" ? dotAt(item.getPointAtLength(0)) : item;
    owners.set(targets.appendChild(tracing(item.dataset.role ?? "", [line])), item);
  }
}

export function clear() {
  picture.replaceChildren();
  [figure, items] = [undefined, []];
}

/** @type {(item: Item) => boolean} */
export const isArea = ({ dataset }) => dataset.role === "cell" || dataset.role === "node";

/** @type {(item: Item | undefined) => string | undefined} */
export const formOf = (item) => item?.dataset.form && `(${JSON.parse(item.dataset.form)})`;

/**
 * Whether a place on the screen is within so many pixels of an item's box.
 * @param {Item} item
 * @param {Spot} spot
 * @param {number} reach
 * @returns {boolean}
 */
export function isNear(item, { x, y }, reach) {
  const { left, right, top, bottom } = item.getBoundingClientRect();
  return left - reach < x && x < right + reach && top - reach < y && y < bottom + reach;
}

/** @returns {SVGSVGElement | null} */
export const drawing = () => picture.querySelector("svg");

/**
 * The place on the page, in points, of one on the screen.
 * @param {Spot} spot
 * @returns {Spot}
 */
export function onPage({ x, y }) {
  return new DOMPoint(x, y).matrixTransform(drawing()?.getScreenCTM()?.inverse());
}

/**
 * The part of the plane that is shown, with its data as the server takes them back.
 * @returns {{box: DOMRect, data: Settings} | undefined}
 */
export function viewport() {
  const [item] = all('[data-role="viewport"]');
  return item && { box: item.getBBox(), data: { ...item.dataset, sides: JSON.parse(item.dataset.sides ?? "null") } };
}

/**
 * A place on the page as shares of a box, from its lower left corner.
 * @param {DOMRect} box
 * @param {Spot} spot
 * @returns {number[]}
 */
export const shares = (box, { x, y }) => [(x - box.x) / box.width, 1 - (y - box.y) / box.height];

/**
 * Shows a dot at a place on the page, or removes it.
 * @param {Spot} [spot]
 */
export function mark(spot) {
  light("mark", spot && dotAt(spot));
}

/** @returns {Item[]} */
export const choices = () => items;

/** @type {(selector: string) => Item[]} */
export const all = (selector) => /** @type {Item[]} */ ([...picture.querySelectorAll(selector)]);

/** @type {(element: Element) => Item | undefined} */
export const itemOf = (element) => owners.get(element) ?? items.find((item) => item === element);

/**
 * Traces some items in the style of a class, in place of what that class lit before.
 * @param {string} className
 * @param {(Item | undefined)[]} lit
 */
export function light(className, ...lit) {
  const originals = lit.filter((item) => item !== undefined);
  picture.querySelector(`.lit .${className}`)?.remove();
  if (originals.length === 0) return;
  picture.querySelector(".lit")?.append(tracing(`${className} ${originals[0].dataset.role ?? ""}`, originals));
}

/**
 * The place on the screen at a share of an item's length.
 * @param {Item} item
 * @param {number} share
 * @returns {Spot}
 */
export function along(item, share) {
  return item.getPointAtLength(share * item.getTotalLength()).matrixTransform(item.getScreenCTM() ?? undefined);
}

/** @type {WeakMap<Element, Map<string | undefined, Item>>} */
const linksOf = new WeakMap();

/**
 * The unpainted line from the middle of a cell's parent to its own.
 * @param {string | undefined} place
 * @returns {Item | undefined}
 */
export function link(place) {
  const svg = /** @type {Element} */ (picture.firstElementChild);
  if (!linksOf.has(svg)) linksOf.set(svg, new Map(all('[data-role="link"]').map((item) => [item.dataset.place, item])));
  return linksOf.get(svg)?.get(place);
}

/**
 * @param {Item} item
 * @returns {Spot}
 */
export function middle(item) {
  const line = item.dataset.role === "cell" ? link(item.dataset.place) : undefined;
  if (line) return along(line, 1);
  if (item.dataset.role !== "hollow" && !isArea(item)) return along(item, 0.5);
  const box = item.getBoundingClientRect();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
