// Geodesics in the half-plane and the disc.

import { row, select } from "./controls.js";
import { elementOf, listOf, setting } from "./scene.js";

/** @type {Option[]} */
const SHOWN = [
  ["self", "this form"],
  ["spine", "the whole spine"],
  ["reduced", "the reduced forms"],
  ["folded", "folded into F"],
];

/** @type {Partial<View>} */
export const plane = {
  hint: "Scroll or pinch to zoom, and drag to pan. Choose a geodesic to see its form.",
  items: '[data-role="geodesic"], [data-role="edge"]',
  defaults: (table) => (table.group ? { layers: "none" } : {}),

  extras({ table, edit }) {
    const entry = elementOf({ plane: table })?.table;
    if (!entry) return [];
    const field = select("Geodesics of", SHOWN, (show) => edit(setting(entry, { show })));
    field.value = listOf(table.geodesics)[Number(entry.at(-1))].show ?? "self";
    return [row("Geodesics of", field)];
  },
};
