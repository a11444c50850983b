// The point of the plane that a click means. What is drawn or printed there comes first.

import { complain } from "./dom.js";
import { act } from "./navigation.js";
import { distance } from "./picking.js";
import { locate } from "./server.js";
import { all, formOf, isNear, onPage, shares, viewport } from "./stage.js";

/** A click snaps to what lies within so many pixels. */
const REACH = matchMedia("(pointer: coarse)").matches ? 12 : 7;
/** The engine is told of so many points at most. */
const CANDIDATES = 200;

/**
 * The points and the forms of the entries near a place on the screen.
 * @param {Spot} spot
 * @returns {string[]}
 */
function drawnAt(spot) {
  const items = all('[data-role="point"], [data-role="geodesic"], [data-role="polygon"]');
  return items
    .filter((item) => isNear(item, spot, REACH))
    .flatMap((item) => {
      const { at, from, to, vertices = "[]" } = item.dataset;
      return [at, from, to, formOf(item), ...JSON.parse(vertices)].filter(Boolean);
    })
    .slice(0, CANDIDATES);
}

/**
 * The label at a place on the screen that may name a point of the boundary. It stands outside the plane, or is a fraction.
 * @param {Spot} spot
 * @param {DOMRect} box of the viewport
 * @param {boolean} isDisc
 * @returns {string | undefined}
 */
function printedAt(spot, box, isDisc) {
  const name = all("g[aria-label]:not([data-written])").find((label) => isNear(label, spot, 1))?.ariaLabel ?? "";
  const [x, y] = shares(box, onPage(spot));
  const isOutside = isDisc ? distance({ x, y }, { x: 0.5, y: 0.5 }) > 0.5 : y < 0 || y > 1;
  return isOutside || (x > 0 && /frac|\//.test(name)) ? name : undefined;
}

/**
 * @param {Spot} spot on the screen
 * @param {(found: Located) => unknown} use
 * @param {string[]} marked points that are not yet in the scene
 */
export function withPoint(spot, use, marked = []) {
  const [{ box, data } = {}, at] = [viewport(), onPage(spot)];
  if (!box || !data) return;
  const reach = (onPage({ x: spot.x + REACH, y: spot.y }).x - at.x) / box.width;
  const [named, drawn] = [printedAt(spot, box, data.model === "D"), [...marked, ...drawnAt(spot)]];
  act(async () => {
    const found = await locate({ viewport: data, at: shares(box, at), reach, named, drawn });
    await (found.errors ? complain(found.errors) : use(found));
  });
}
