// Flips of the Farey tessellation.

import { MODELS, actions, choice } from "./controls.js";
import { listOf } from "./scene.js";

const SHOWN = {
  intervals: "intervals",
  graph: "ribbon graph",
  "intervals,map": "intervals and their map",
  "intervals,move": "intervals and the bare move",
};
const SPACINGS = { fit: "to fit", true: "true", even: "even" };

/** @type {View} */
export const flip = {
  hint: "Choose an edge of the tessellation to flip it.",
  items: '[data-role="farey"][data-from], [data-role="flipped"][data-stage="after"]',
  subject: () => undefined,

  controls({ table, change }) {
    const edges = listOf(table.edges);
    const keep = (/** @type {number} */ count) =>
      edges.length > 0 ? () => change({ edges: edges.slice(0, count) }) : undefined;
    return [
      choice("Model", table.model ?? "D", MODELS, (model) => change({ model })),
      choice("Show", table.show, SHOWN, (show) => change({ show: show.split(",") })),
      choice("Spacing", table.spacing, SPACINGS, (spacing) => change({ spacing })),
      actions("Flips", [["Undo", keep(-1), "Undo the last flip"], ["Undo all", keep(0)]]),
    ];
  },

  activate({ table, change }, { dataset }) {
    change({ edges: [...listOf(table.edges), [dataset.from, dataset.to]] });
  },
};
