// The user's work: a scene for each view, exactly as typed, and the way back through every change.

const STORE = "scenes";
/** So many changes can be undone. */
const MEMORY = 500;

/** @returns {Record<string, string>} */
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(STORE) ?? "{}");
  } catch {
    return {};
  }
}

/** @type {Work} */
export const work = { view: "sunburst", scenes: stored() };

/** @type {{undo: Work[], redo: Work[]}} */
const steps = { undo: [], redo: [] };

/**
 * Marks the state before a change.
 * @param {string} view the one that undoing it goes to
 */
export function beginChange(view = work.view) {
  steps.undo = [...steps.undo.slice(1 - MEMORY), { view, scenes: { ...work.scenes } }];
  steps.redo = [];
}

/**
 * @param {string} view
 * @param {string} scene
 */
export function keep(view, scene) {
  work.view = view;
  work.scenes[view] = scene;
}

/** @type {(way: "undo" | "redo") => boolean} */
export const can = (way) => steps[way].length > 0;

/**
 * Goes to the state before a change, or after it, in the view where it was made.
 * @param {"undo" | "redo"} way
 */
export function travel(way) {
  const state = steps[way].pop();
  if (!state) return;
  const changed = Object.keys(work.scenes).find((view) => work.scenes[view] !== state.scenes[view]);
  steps[way === "undo" ? "redo" : "undo"].push({ view: changed ?? work.view, scenes: work.scenes });
  Object.assign(work, { view: state.view, scenes: { ...work.scenes, ...state.scenes } });
}

// A reload keeps the other views too, where the browser allows it.
addEventListener("pagehide", () => {
  try {
    sessionStorage.setItem(STORE, JSON.stringify(work.scenes));
  } catch {
    // The present view is in the address.
  }
});
