// Dragging a label that the user wrote, which sets its `nudge`.

import { shown } from "./navigation.js";
import { setting, valueAt } from "./scene.js";
import { all, isNear, onPage } from "./stage.js";
import { visit } from "./visit.js";

/** A label can be taken so many pixels from its ink. */
const REACH = 6;
/** A nudge is a multiple of this many points. */
const STEP = 0.5;

/**
 * @param {Spot} spot on the screen
 * @returns {Item | undefined}
 */
export function labelAt(spot) {
  return all("[data-written]").find(
    (label) => String(label.dataset.written) in shown.labels && isNear(label, spot, REACH),
  );
}

/**
 * @param {Item} label
 * @param {Spot} from where it was taken, on the screen
 * @param {Spot} to
 * @param {boolean} isDropped
 */
export function dragLabel(label, from, to, isDropped) {
  const [start, end] = [from, to].map(onPage);
  label.setAttribute("transform", `translate(${end.x - start.x} ${end.y - start.y})`);
  if (!isDropped) return;
  const { written = "", nudge = "[0, 0]", image = "null" } = label.dataset;
  const [right, up] = JSON.parse(nudge);
  const moved = [right + end.x - start.x, up + start.y - end.y].map((points) => Math.round(points / STEP) * STEP);
  // Each image of an entry has a nudge of its own.
  const [table, [own, count]] = [shown.labels[written], JSON.parse(image) ?? [0, 1]];
  const before = valueAt(shown.settings, [...table, "nudge"]) ?? [0, 0];
  const kept = (/** @type {number} */ index) => (Array.isArray(before[0]) ? before[index] : before);
  const nudges = Array.from({ length: count }, (_, index) => (index === own ? moved : kept(index)));
  visit.edit(setting(table, { nudge: count > 1 ? nudges : moved }));
}
