// Flips of the Farey tessellation.

import { actions } from "./controls.js";
import { notify } from "./dom.js";
import { listOf, toToml } from "./scene.js";

/** @type {Partial<View>} */
export const flip = {
  hint: "Choose an edge of the tessellation to flip it.",
  items: '[data-role="farey"][data-from], [data-role="flipped"]',
  opening: "flip edges=[]",
  narrow: () => ({ stages: "column" }),

  extras({ table, edit, change }) {
    const count = listOf(table.edges).length;
    const none = count > 0 ? () => change({ edges: [] }) : undefined;
    const last = count > 1 ? () => edit([{ path: ["flip", "edges", count - 1] }]) : none;
    return [
      actions("Undo flips", [
        ["Last", last, "Undo the last flip"],
        ["All", none, "Undo all flips"],
      ]),
    ];
  },

  activate({ edit }, { dataset }) {
    if (dataset.role === "flipped" && dataset.stage === "before")
      return notify("This edge is flipped already.", "news");
    return edit([{ path: ["flip", "edges"], push: toToml([dataset.from, dataset.to]) }]);
  },
};
