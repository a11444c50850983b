// The user's work: a scene for each view, exactly as typed, the way back through every change, and replaced scenes.

const STORE = "work";
/** So many changes can be undone, and so many replaced scenes are kept. */
const MEMORY = { changes: 500, scenes: 20 };

/** @returns {Partial<Work>} */
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(STORE) ?? "{}");
  } catch {
    return {};
  }
}

/** @type {Work} */
export const work = { scenes: {}, replaced: [], ...stored(), view: "sunburst" };

/** A phone may discard the page without a word, so this is done at each change. */
function store() {
  try {
    sessionStorage.setItem(STORE, JSON.stringify(work));
  } catch {
    // The present view is in the address.
  }
}

/**
 * The scenes on one side of a change, with the view that shows that side and the one that shows the other.
 * @typedef {{scenes: Record<string, string>, view: string, other: string}} State
 * @type {{undo: State[], redo: State[]}}
 */
const steps = { undo: [], redo: [] };

/**
 * The state before the change that is being made.
 * @type {State | undefined}
 */
let changing;
addEventListener("refresh", () => (changing = undefined));

/**
 * Marks the state before a change.
 * @param {string} view the one that undoing it goes to
 */
export function beginChange(view = work.view) {
  changing = { view, other: view, scenes: { ...work.scenes } };
  steps.undo = [...steps.undo.slice(1 - MEMORY.changes), changing];
  steps.redo = [];
}

/**
 * @param {string} view
 * @param {string} scene
 */
export function keep(view, scene) {
  work.view = view;
  work.scenes[view] = scene;
  if (changing) changing.other = view;
  store();
}

/**
 * The scenes that the page has offered, which hold none of the user's work.
 * @type {Set<string>}
 */
export const offered = new Set();

/**
 * Keeps a view's scene aside, before a whole new one takes its place.
 * @param {string} view
 * @param {string} next
 * @returns {boolean} whether there was work to keep
 */
export function setAside(view, next) {
  const scene = work.scenes[view];
  if (!scene?.trim() || scene === next || offered.has(scene)) return false;
  work.replaced = [{ view, scene }, ...work.replaced.filter((own) => own.scene !== scene)].slice(0, MEMORY.scenes);
  return true;
}

/** @type {(way: "undo" | "redo") => boolean} */
export const can = (way) => steps[way].length > 0;

/**
 * Goes to the state before a change, or after it, in the view that was open then.
 * @param {"undo" | "redo"} way
 */
export function travel(way) {
  const state = steps[way].pop();
  if (!state) return;
  steps[way === "undo" ? "redo" : "undo"].push({ view: state.other, other: state.view, scenes: work.scenes });
  Object.assign(work, { view: state.view, scenes: { ...work.scenes, ...state.scenes } });
}
