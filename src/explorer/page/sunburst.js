// The sunburst: the path to the centre, and the menu of a cell.

import { openMenu } from "./menu.js";
import { all, light, link } from "./stage.js";

/**
 * Far from I, only the centre has its word, and any other cell has its place beside that.
 * @param {Item | undefined} cell
 * @returns {string | undefined}
 */
function element(cell) {
  const centre = () => all('[data-role="cell"][data-place="I"]')[0]?.dataset.word;
  return cell ? (cell.dataset.word ?? `${centre()} ${cell.dataset.place}`) : centre();
}

/** @type {Partial<View>} */
export const sunburst = {
  hint: "Choose a cell to move there, or to see its çark or its geodesic.",
  headings: ["At the centre", "The chosen cell"],
  items: '[data-role="cell"]',
  opening: "sunburst I depth=8",
  element,

  hover(cell) {
    const way = [];
    for (let line = cell && link(cell.dataset.place); line; line = link(line.dataset.parent)) way.push(line);
    light("casing", ...way);
    light("way", ...way);
  },

  activate({ choose, foresee, show }, cell, spot) {
    const word = element(cell) ?? "I";
    choose(cell);
    foresee(word);
    openMenu(spot, [
      ["Move to centre", () => show(word)],
      ["Çark", () => show(word, "cark")],
      ["Geodesic", word === "I" ? undefined : () => show(word, "plane")],
    ]);
  },
};
