// The çark: opening its branches, flipping it, stepping through a reduction, and going to its geodesics.

import { actions, stepper } from "./controls.js";
import { form } from "./notation.js";
import { isNarrow, listOf, toToml } from "./scene.js";
import { all, light } from "./stage.js";

/**
 * Lights one stop of the reduction, and gives the buttons that go to the next.
 * @param {Visit} visit
 * @returns {HTMLElement[]}
 */
function steps({ address, amend }) {
  const stops = all('[data-step]:not([data-stage="before"])');
  stops.sort((first, second) => Number(first.dataset.step) - Number(second.dataset.step));
  if (stops.length === 0) return [];
  const own = Math.max(
    0,
    stops.findIndex((stop) => stop.dataset.step === address.step),
  );
  const to = (/** @type {Item | undefined} */ stop) => stop && (() => amend({ step: stop.dataset.step }));
  light("step", stops[own]);
  const { step, form: coefficients = "[]" } = stops[own].dataset;
  /** @type {[string, (() => void) | undefined][]} */
  const ways = [
    ["Previous step", to(stops[own - 1])],
    ["Next step", to(stops[own + 1])],
  ];
  return [stepper("Step", `${step}: ${form(JSON.parse(coefficients))}`, ways)];
}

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
    return [
      ...steps(visit),
      geodesics(visit),
      ...(count > 0 ? [actions("Flips", [["Undo the last flip", undo]])] : []),
    ];
  },

  activate(visit, item) {
    const { role, word, spine, stage } = item.dataset;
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
