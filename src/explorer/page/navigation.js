// From a scene to what the page shows and to its address. Actions take turns, and typing or Back cuts them short.

import { complain, notify, part } from "./dom.js";
import { finishTyping, setMessages, setText } from "./editor.js";
import { closeMenu } from "./menu.js";
import { kindIn, kindOf } from "./scene.js";
import { abandon, draw, wanted } from "./server.js";
import { clear, show } from "./stage.js";
import { viewOf } from "./views.js";
import { beginChange, keep, work } from "./work.js";

/** What is on the screen. While the text has an error, the picture is that of an earlier one. */
export const shown = {
  /** The scene of an address that has none. */
  home: "",
  scene: "",
  /** @type {Settings} */
  settings: {},
  /** @type {Drawing["labels"]} */
  labels: {},
  steps: 1,
  kind: work.view,
};

/** @returns {Address} */
export const here = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** @type {(address: Address) => string} */
function urlOf(address) {
  const query = String(new URLSearchParams(Object.entries(address).filter(([, value]) => value !== undefined)));
  return query ? `#${query}` : location.pathname;
}

/** Has everything that goes with the picture brought up to date. */
export const refresh = () => dispatchEvent(new Event("refresh"));

/**
 * Changes the address, where the picture stays as it is.
 * @param {Address} address
 */
export function amend(address) {
  history.replaceState(history.state, "", urlOf({ ...here(), ...address }));
  refresh();
}

/**
 * Adds to the browser's history. A spell of one activity, such as typing, is one step back.
 * @param {Address} address
 * @param {string} [spell]
 */
function record(address, spell) {
  const isSame = urlOf(address) === urlOf(here()) || (spell && spell === history.state?.spell);
  history[isSame ? "replaceState" : "pushState"]({ view: work.view, spell }, "", urlOf(address));
}

let turns = Promise.resolve();

/**
 * Does something once the earlier actions have ended, so that each starts from the text that the last has left.
 * @param {() => Promise<unknown>} action
 */
export function act(action) {
  finishTyping();
  const isWanted = wanted();
  const run = async () => {
    if (!isWanted()) return;
    part("stage").ariaBusy = "true";
    await action();
    part("stage").ariaBusy = "false";
  };
  turns = turns.then(run).catch(reportError);
}

export function interrupt() {
  abandon();
  turns = Promise.resolve();
}

/**
 * @param {string} scene
 * @param {Drawing} drawing
 */
function present(scene, { svg, settings, labels, steps, notes, errors }) {
  closeMenu();
  notify();
  setText(scene);
  setMessages(errors ?? notes, Boolean(errors));
  part("picture").classList.toggle("stale", Boolean(errors));
  if (!errors) {
    Object.assign(shown, { scene, settings, labels, steps, kind: work.view });
    show(svg, viewOf(shown.kind).items);
  } else if (shown.kind !== work.view) {
    Object.assign(shown, { scene, settings: {}, labels: {}, steps: 1, kind: work.view });
    clear();
  }
  if (errors) complain(errors);
  refresh();
  part("picture").dispatchEvent(new Event(errors ? "refused" : "drawn"));
}

/**
 * Goes to a scene that the page has made. If that is refused, the page says why and stays where it was.
 * @param {Answer<{scene: string}>} made
 * @param {{address?: Address, spell?: string, isChange?: boolean}} [manner]
 * @returns {Promise<boolean>}
 */
export async function attempt({ scene, errors }, { address, spell, isChange = true } = {}) {
  const drawing = errors ? undefined : await draw(scene);
  if (!drawing || drawing.errors) {
    refresh();
    complain(errors ?? drawing?.errors);
    return false;
  }
  if (isChange && scene !== work.scenes[work.view]) beginChange();
  keep(kindOf(drawing.settings), scene);
  record({ scene, ...address }, spell);
  present(scene, drawing);
  return true;
}

/**
 * Shows the scene that a view has kept, with its errors if it has any. A scene typed over another kind's belongs to
 * its own view, and leaves the other what it last drew.
 * @param {string} view
 * @param {string} [spell]
 */
export async function resume(view, spell) {
  const scene = work.scenes[view];
  keep(view, scene);
  setText(scene);
  record({ scene }, spell);
  const drawing = await draw(scene);
  const kind = drawing.errors ? view : kindOf(drawing.settings);
  const isReplacing = kind !== view && kind in work.scenes;
  if (kind !== view && shown.kind === view) keep(view, shown.scene);
  keep(kind, scene);
  present(scene, drawing);
  if (isReplacing) notify("This scene has taken the place of the one in its view. Undo brings that back.");
}

/** @param {string} scene */
export function type(scene) {
  if (scene !== work.scenes[work.view]) beginChange();
  keep(work.view, scene);
  act(() => resume(work.view, "typing"));
}

/** Shows what the address holds. */
export function arrive() {
  finishTyping();
  interrupt();
  act(async () => {
    const scene = here().scene ?? shown.home;
    const drawing = await draw(scene);
    const view = drawing.errors ? (kindIn(scene) ?? history.state?.view ?? work.view) : kindOf(drawing.settings);
    if ((work.scenes[view] ?? scene) !== scene) beginChange(view);
    keep(view, scene);
    present(scene, drawing);
  });
}

/** @param {string} scene the followed file's new text */
export function goHome(scene) {
  shown.home = scene;
  record({});
  arrive();
}
