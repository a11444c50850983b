// What each kind of figure adds to the page. A kind that is not named here has its tab, its controls and its labels.

import { cark } from "./cark.js";
import { capitalised } from "./dom.js";
import { flip } from "./flip.js";
import { formOf } from "./stage.js";
import { sunburst } from "./sunburst.js";

/** @type {View} */
const PLAIN = {
  hint: "Scroll or pinch to zoom, and drag to pan.",
  headings: ["This element", "The chosen edge"],
  items: '[data-role="cell"], [data-role="edge"], [data-role="node"], [data-form]',
  activate: (visit, item) => visit.choose(item),
};

/** @type {Record<string, Partial<View>>} */
const VIEWS = {
  sunburst,
  cark,
  plane: {
    hint: "Scroll or pinch to zoom, and drag to pan. Choose a geodesic to see its form.",
    items: '[data-role="geodesic"], [data-role="edge"]',
    defaults: (table) => (table.group || table.function ? { layers: "none" } : {}),
  },
  classes: {
    hint: "Choose a dot or an edge to see its form.",
    headings: ["This element", "The chosen form"],
    element: formOf,
  },
  flip,
  topograph: { hint: "Choose an edge to see its form." },
  tree: { opening: "tree" },
  jimm: { opening: "jimm sqrt(2)-1" },
  panel: { title: "Panels" },
};

/** @type {(kind: string) => View} */
export const viewOf = (kind) => ({ ...PLAIN, ...VIEWS[kind] });

/** @type {(kind: string) => string} */
export const titleOf = (kind) => viewOf(kind).title ?? capitalised(kind);
