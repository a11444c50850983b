// The çark: opening its branches, flipping it, reducing its form and representing a number.

import { actions, choice, depth, entry, stepper } from "./controls.js";
import { form } from "./notation.js";
import { elementOf, listOf } from "./scene.js";
import { all, light } from "./stage.js";

const LABELS = { faces: "faces", forms: "forms", words: "words", none: "none" };
const REDUCTIONS = { "": "none", gauss: "Gauss", cark: "çark" };

/**
 * Lights one stop of the reduction, and gives the buttons that go to the next.
 * @param {Visit} visit
 * @returns {HTMLElement[]}
 */
function steps({ address, amend }) {
  const stops = all('[data-step]:not([data-stage="before"])');
  stops.sort((first, second) => Number(first.dataset.step) - Number(second.dataset.step));
  if (stops.length === 0) return [];
  const own = Math.max(0, stops.findIndex((stop) => stop.dataset.step === address.step));
  const to = (/** @type {Item | undefined} */ stop) => stop && (() => amend({ step: stop.dataset.step }));
  light("step", stops[own]);
  const { step, form: coefficients = "[]" } = stops[own].dataset;
  /** @type {[string, (() => void) | undefined][]} */
  const ways = [["Previous step", to(stops[own - 1])], ["Next step", to(stops[own + 1])]];
  return [stepper("Step", `${step}: ${form(JSON.parse(coefficients))}`, ways, "‹›")];
}

/**
 * @param {Visit} visit
 * @returns {HTMLElement}
 */
function geodesics({ subject, open }) {
  const own = subject();
  const show = (/** @type {string} */ show) =>
    own?.word === "I" ? undefined : () => open({ plane: { model: "H", geodesics: [{ ...own, show }] } });
  return actions("Geodesics", [
    ["This edge", show("self"), "Geodesic of this edge"],
    ["The spine", show("spine"), "Geodesics of the spine"],
  ]);
}

/** @type {View} */
export const cark = {
  hint: "Choose an edge off the spine to open it, or a ○ to flip there.",
  items: '[data-role="edge"], [data-role="hollow"][data-word]',
  subject: elementOf,

  controls(visit) {
    const { table, change } = visit;
    const flips = listOf(table.flips);
    const undo = () => change({ flips: flips.length > 1 ? flips.slice(0, -1) : undefined });
    return [
      depth(visit, 3, [0, 9]),
      choice("Layout", table.layout, { radial: "radial", annulus: "annulus" }, (layout) => change({ layout })),
      choice("Labels", table.labels, LABELS, (labels) => change({ labels: labels.split(",") })),
      choice("Reduction", table.reduction, REDUCTIONS, (method) => change({ reduction: method || undefined })),
      ...steps(visit),
      entry("Represent", table.represent ?? "", "an integer N", (n) => change({ represent: n || undefined })),
      geodesics(visit),
      ...(flips.length > 0 ? [actions("Flips", [["Undo the last flip", undo]])] : []),
    ];
  },

  activate(visit, item) {
    const { table, change } = visit;
    const { role, word, spine, stage } = item.dataset;
    if (role === "hollow") {
      // The left picture is the çark before any flip, so a flip there starts again.
      change({ flips: [...(stage === "before" ? [] : listOf(table.flips)), word] });
      return;
    }
    visit.choose(item);
    if (spine !== "true") change({ expand: [...listOf(table.expand), word] }, { at: visit.address.at });
  },
};
