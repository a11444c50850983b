// The sunburst: the path to the centre, and the menu of a cell.

import { choice, depth } from "./controls.js";
import { openMenu } from "./menu.js";
import { FIGURES } from "./scene.js";
import { light, link } from "./stage.js";

const COLOURS = {
  type: "type",
  trace: "trace",
  discriminant: "discriminant",
  class: "class",
  symmetry: "symmetry",
  none: "nothing",
};
const LABELS = { words: "words", matrices: "matrices", forms: "forms", none: "none" };

/** @type {View} */
export const sunburst = {
  hint: "Choose a cell to move there, or to see its çark or its geodesic.",
  items: '[data-role="cell"]',

  subject: ({ centre = "I" }) => (Array.isArray(centre) ? { matrix: centre } : { word: centre }),

  controls(visit) {
    const { table, change } = visit;
    return [
      depth(visit, 6, [1, 11]),
      choice("Colour by", table["colour-by"], COLOURS, (value) => change({ "colour-by": value })),
      choice("Labels", table.labels, LABELS, (labels) => change({ labels })),
      choice("Angles", table.angles, { equal: "equal", farey: "Farey" }, (angles) => change({ angles })),
    ];
  },

  hover(cell) {
    const way = [];
    for (let line = cell && link(cell.dataset.word); line; line = link(line.dataset.parent)) way.push(line);
    light("casing", ...way);
    light("way", ...way);
  },

  activate({ choose, change, foresee, open }, cell, spot) {
    const { word, form } = cell.dataset;
    const move = { centre: word, path: undefined, annotate: undefined };
    choose(cell);
    foresee(move);
    openMenu(spot, [
      ["Move to centre", () => change(move)],
      ["Çark", () => open({ cark: { word, depth: "auto" } })],
      ["Geodesic", form ? () => open(FIGURES.plane({ word })) : undefined],
    ]);
  },
};
