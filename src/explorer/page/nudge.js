// Dragging a label that the user wrote, which sets its `nudge`.

import { shown } from "./navigation.js";
import { setting } from "./scene.js";
import { all, onPage } from "./stage.js";
import { visit } from "./visit.js";

/** A label can be taken so many pixels from its ink. */
const REACH = 6;
/** A nudge is a multiple of this many points. */
const STEP = 0.5;

/**
 * @param {Spot} spot on the screen
 * @returns {Item | undefined}
 */
export function labelAt({ x, y }) {
  return all("[data-written]").find((label) => {
    const { left, right, top, bottom } = label.getBoundingClientRect();
    return left - REACH < x && x < right + REACH && top - REACH < y && y < bottom + REACH;
  });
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
  const { written = "", nudge = "[0, 0]" } = label.dataset;
  const [right, up] = JSON.parse(nudge);
  const moved = [right + end.x - start.x, up + start.y - end.y].map((points) => Math.round(points / STEP) * STEP);
  visit.edit(setting(shown.labels[written], { nudge: moved }));
}
