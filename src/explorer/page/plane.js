// Geodesics in the half-plane and the disc.

import { MODELS, choice } from "./controls.js";
import { elementOf, listOf } from "./scene.js";

const SHOWN = { self: "this form", spine: "the whole spine", reduced: "the reduced forms", folded: "folded" };
const LAYERS = {
  farey: "Farey tessellation",
  "farey-tree": "Farey tree",
  dedekind: "Dedekind tessellation",
  ford: "Ford circles",
  domain: "fundamental domain",
  none: "nothing",
};

/** @type {View} */
export const plane = {
  hint: "Choose a geodesic to see its form.",
  items: '[data-role="geodesic"], [data-role="edge"]',
  subject: (table) => elementOf(listOf(table.geodesics)[0]),

  controls({ table, change }) {
    const [first, ...rest] = listOf(table.geodesics);
    const show = (/** @type {string} */ show) => change({ geodesics: [{ ...first, show }, ...rest] });
    return [
      choice("Model", table.model, MODELS, (model) => change({ model, window: undefined })),
      ...(elementOf(first) ? [choice("Geodesics", first.show, SHOWN, show)] : []),
      choice("Behind", table.layers, LAYERS, (layers) => change({ layers: layers.split(",") })),
    ];
  },

  activate: (visit, item) => visit.choose(item),
};
