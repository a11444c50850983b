// From a scene to what the page shows and to its address. Actions take turns, and typing or Back cuts them short.

import { complain, notify, part } from "./dom.js";
import { finishTyping, setMessages, setText } from "./editor.js";
import { closeMenu } from "./menu.js";
import { kindIn, kindOf } from "./scene.js";
import { abandon, draw, edit, wanted } from "./server.js";
import { clear, show } from "./stage.js";
import { viewOf } from "./views.js";
import { beginChange, keep, setAside, work } from "./work.js";

/** What is on the screen. While the text has an error, the picture is that of an earlier one. */
export const shown = {
  /** The scene of an address that has none. */
  home: "",
  scene: "",
  /** @type {Settings} */
  settings: {},
  /** @type {Drawing["labels"]} */
  labels: {},
  /** @type {Path[]} */
  idle: [],
  steps: 1,
  kind: work.view,
};

const SET_ASIDE = "This scene has taken the place of yours. That is kept at the top of “Open an example”.";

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
function present(scene, { svg, settings, labels, idle, steps, notes, errors }) {
  closeMenu();
  notify();
  setText(scene);
  setMessages(errors ?? notes, Boolean(errors));
  part("picture").classList.toggle("stale", Boolean(errors));
  if (!errors) {
    Object.assign(shown, { scene, settings, labels, idle, steps, kind: work.view });
    show(svg, viewOf(shown.kind).items);
  } else if (shown.kind !== work.view) {
    Object.assign(shown, { scene, settings: {}, labels: {}, idle: [], steps: 1, kind: work.view });
    clear();
  }
  if (errors) complain(errors);
  refresh();
  part("picture").dispatchEvent(new Event(errors ? "refused" : "drawn"));
}

/**
 * Goes to a scene that the page has made. If that is refused, the page says why and stays where it was.
 * @param {Answer<{scene: string}>} made
 * @param {{address?: Address, spell?: string, isChange?: boolean, isNew?: boolean}} [manner] a new scene is no edit of the old
 * @returns {Promise<boolean>}
 */
export async function attempt({ scene, errors }, { address, spell, isChange = true, isNew = false } = {}) {
  const drawing = errors ? undefined : await draw(scene);
  if (!drawing || drawing.errors) {
    setText(work.scenes[work.view] ?? "");
    refresh();
    complain(errors ?? drawing?.errors);
    return false;
  }
  const kind = kindOf(drawing.settings);
  const isSetAside = isNew && setAside(kind, scene);
  if (isChange && scene !== work.scenes[work.view]) beginChange();
  keep(kind, scene);
  record({ scene, ...address }, spell);
  present(scene, drawing);
  if (isSetAside) notify(SET_ASIDE, "news");
  return true;
}

/**
 * Goes to an edited scene, and says which keys have gone with the edit.
 * @param {Written & {dropped: Path[]}} edited
 * @param {{address?: Address, spell?: string}} [manner]
 * @returns {Promise<boolean>}
 */
export async function adopt(edited, manner) {
  // Whoever types while this is drawn types into the new text.
  if (!edited.errors && kindOf(edited.settings) === work.view) setText(edited.scene);
  if (!(await attempt(edited, manner))) return false;
  const keys = new Set(edited.dropped.map((path) => `\`${path.at(-1)}\``));
  if (keys.size > 0) notify(`Removed, since it no longer applies: ${[...keys].join(", ")}.`, "news");
  return true;
}

/**
 * The edits that are not yet in the text. If typing cuts one short, it is made afterwards.
 * @type {Set<() => Promise<unknown>>}
 */
const unwritten = new Set();

/**
 * Edits the present scene, in its turn.
 * @param {Change[]} changes
 * @param {Address} [address]
 */
export function change(changes, address) {
  const action = async () => {
    if (!unwritten.has(action)) return;
    const edited = await edit(work.scenes[work.view], changes, true);
    unwritten.delete(action);
    await adopt(edited, { address });
  };
  act(action);
  unwritten.add(action);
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
  setText(scene, "end");
  record({ scene }, spell);
  const drawing = await draw(scene);
  const kind = drawing.errors ? view : kindOf(drawing.settings);
  const isSetAside = kind !== view && setAside(kind, scene);
  if (kind !== view && shown.kind === view) keep(view, shown.scene);
  keep(kind, scene);
  present(scene, drawing);
  if (isSetAside) notify(SET_ASIDE, "news");
}

/** @param {string} scene */
export function type(scene) {
  if (scene !== work.scenes[work.view]) beginChange();
  keep(work.view, scene);
  act(() => resume(work.view, "typing"));
  unwritten.forEach(act);
}

/**
 * The view that has a scene with errors, or else that of the kind that it names, or that an error's help does.
 * @param {string} scene
 * @param {Message[]} errors
 * @returns {string}
 */
function viewOfRefused(scene, errors) {
  const own = Object.keys(work.scenes).find((view) => work.scenes[view] === scene);
  const meant = errors.map(({ help }) => help?.match(/^did you mean `(\w+)`/)?.[1]).join("\n");
  return own ?? kindIn(scene) ?? kindIn(meant) ?? history.state?.view ?? work.view;
}

/** Shows what the address holds. */
export function arrive() {
  finishTyping();
  interrupt();
  unwritten.clear();
  act(async () => {
    const scene = here().scene ?? shown.home;
    const drawing = await draw(scene);
    const view = drawing.errors ? viewOfRefused(scene, drawing.errors) : kindOf(drawing.settings);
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
