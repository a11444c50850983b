// The çark: opening its branches, flipping it, and going to its geodesics.

import { actions } from "./controls.js";
import { isNarrow, listOf, toToml } from "./scene.js";

/**
 * @param {Visit} visit
 * @returns {HTMLElement}
 */
function geodesics({ element, show }) {
  const own = element();
  const of = (/** @type {string} */ which) =>
    own && own !== "I" ? () => show(own, "plane", { show: which }) : undefined;
  return actions("Geodesics", [
    ["Edge", of("self"), "Geodesic of this edge"],
    ["Spine", of("spine"), "Geodesics of the spine"],
  ]);
}

/** @type {Partial<View>} */
export const cark = {
  title: "Çark",
  hint: "Choose an edge off the spine to open it, or a ○ to flip there.",
  items: '[data-role="edge"], [data-role="hollow"][data-word]',
  narrow: (table) => (table.flips ? { stages: "column" } : undefined),

  extras(visit) {
    const count = listOf(visit.table.flips).length;
    const undo = () => visit.edit([{ path: ["cark", "flips", ...(count > 1 ? [count - 1] : [])] }]);
    return [geodesics(visit), ...(count > 0 ? [actions("Flips", [["Undo the last flip", undo]])] : [])];
  },

  activate(visit, item) {
    const { role, word, spine, stage } = item.dataset;
    // The words of a çark between two flips name nothing in the scene.
    if (stage === "between") return visit.choose(item);
    if (role === "hollow") {
      // The left picture is the çark before any flip, so a flip there starts again.
      const flip = stage === "before" ? { set: toToml([word]) } : { push: toToml(word) };
      const stacked = isNarrow() && !visit.table.stages ? [{ path: ["cark", "stages"], set: "column" }] : [];
      return visit.edit([{ path: ["cark", "flips"], ...flip }, ...stacked]);
    }
    visit.choose(item);
    if (spine !== "true") visit.edit([{ path: ["cark", "expand"], push: toToml(word) }], { at: visit.address.at });
  },
};
