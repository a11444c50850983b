// Which item a pointer or an arrow key means.

import { choices, isArea, itemOf, middle } from "./stage.js";

/** A ○ wins over the edges through it within so many pixels of its rim, if it is that large itself. */
const RIM = 2.5;
const SAMPLES = 16;

/** @type {(from: Spot, to: Spot) => number} */
export const distance = (from, to) => Math.hypot(to.x - from.x, to.y - from.y);

/**
 * @param {Item[]} items
 * @param {(item: Item) => number} cost
 * @returns {Item | undefined}
 */
function cheapest(items, cost) {
  let best = { item: /** @type {Item | undefined} */ (undefined), cost: Infinity };
  for (const item of items) {
    const own = cost(item);
    if (own < best.cost) best = { item, cost: own };
  }
  return best.item;
}

/**
 * @param {Item} item
 * @param {Spot} spot
 * @returns {number}
 */
function gap(item, spot) {
  if (isArea(item)) return 0;
  if (item.dataset.role === "hollow") {
    const [radius, away] = [item.getBoundingClientRect().width / 2, distance(middle(item), spot)];
    return away < radius + (radius > RIM ? RIM : 0) ? -1 / (1 + away) : Infinity;
  }
  const [length, toScreen] = [item.getTotalLength(), item.getScreenCTM() ?? undefined];
  const away = (/** @type {number} */ at) => distance(item.getPointAtLength(at).matrixTransform(toScreen), spot);
  // The nearest of a few points, and then of a few more round that one.
  let best = { at: length / 2, away: away(length / 2) };
  for (const span of [length, (2 * length) / SAMPLES]) {
    const centre = best.at;
    for (let sample = 0; sample <= SAMPLES; sample++) {
      const at = Math.max(0, centre + span * (sample / SAMPLES - 0.5));
      const own = away(at);
      if (own < best.away) best = { at, away: own };
    }
  }
  return best.away;
}

/**
 * The nearest item within reach of a point on the screen.
 * @param {Spot} spot
 * @returns {Item | undefined}
 */
export function under(spot) {
  const near = document.elementsFromPoint(spot.x, spot.y).flatMap((element) => itemOf(element) ?? []);
  return cheapest(near, (item) => gap(item, spot));
}

/** @type {Record<string, Spot>} */
export const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * The next item in a direction. Going sideways counts double.
 * @param {Spot} from
 * @param {Spot} heading
 * @returns {Item | undefined}
 */
export function beyond(from, heading) {
  return cheapest(choices(), (item) => {
    const to = middle(item);
    const [x, y] = [to.x - from.x, to.y - from.y];
    const ahead = x * heading.x + y * heading.y;
    return ahead > 0.5 ? ahead + 2 * Math.abs(x * heading.y - y * heading.x) : Infinity;
  });
}
