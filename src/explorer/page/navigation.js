// From an address to what the page shows, and from a change to the next address.

import { cark } from "./cark.js";
import { showDetails } from "./details.js";
import { notify, part } from "./dom.js";
import { setMessages, setText } from "./editor.js";
import { flip } from "./flip.js";
import { closeMenu } from "./menu.js";
import { plane } from "./plane.js";
import { FIGURES, KINDS, PAGE, elementOf, toToml } from "./scene.js";
import { draw, prepare } from "./server.js";
import { choices, light, show } from "./stage.js";
import { sunburst } from "./sunburst.js";

/**
 * Any other scene can be looked at, and its items chosen.
 * @type {View}
 */
const other = {
  hint: "Choose an edge or a cell to see its form.",
  items: '[data-role="cell"], [data-form]',
  subject: elementOf,
  controls: () => [],
  activate: (visit, item) => visit.choose(item),
};

/** @type {Record<string, View>} */
const VIEWS = { sunburst, cark, plane, flip };

/** What is on the screen. */
export const shown = {
  /** The scene of an address that has none. */
  home: toToml({ ...PAGE, ...FIGURES.sunburst() }),
  /** @type {Settings} */
  settings: PAGE,
  kind: "figure",
  view: other,
};

/** @returns {Address} */
const here = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** @type {(address: Address) => string} */
function urlOf(address) {
  const query = String(new URLSearchParams(Object.entries(address).filter(([, value]) => value !== undefined)));
  return query ? `#${query}` : location.pathname;
}

/** @type {(item: Item) => string} */
const nameOf = ({ dataset }) => [dataset.stage, dataset.word ?? dataset.form].filter(Boolean).join(" ");

/** @returns {Item | undefined} */
export function chosen() {
  const { at } = here();
  return at ? choices().find((item) => item.dataset.role !== "hollow" && nameOf(item) === at) : undefined;
}

/** @type {(keys: Settings) => Settings} */
const changed = (keys) => ({ ...shown.settings, [shown.kind]: { ...visit.table, ...keys } });

/** @type {Visit} */
export const visit = {
  get table() {
    return shown.settings[shown.kind] ?? {};
  },
  get address() {
    return here();
  },
  subject() {
    const { role, word, form } = chosen()?.dataset ?? {};
    if (form && role !== "cell") return { form: JSON.parse(form) };
    return word ? { word } : shown.view.subject(visit.table);
  },
  change: (keys, address) => attempt(changed(keys), address),
  foresee: (keys) => prepare(toToml(changed(keys))),
  open(figure) {
    const page = Object.entries(shown.settings).filter(([key]) => ![...KINDS, "title", "columns"].includes(key));
    return attempt({ ...Object.fromEntries(page), ...figure });
  },
  choose: (item) => visit.amend({ at: nameOf(item) }),
  amend(address) {
    history.replaceState(null, "", urlOf({ ...here(), ...address }));
    surround();
  },
};

/** Everything that goes with the picture. A rebuilt control keeps the keyboard's focus. */
function surround() {
  const [controls, item] = [part("controls"), chosen()];
  const focused = controls.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  controls.replaceChildren(...shown.view.controls(visit));
  if (focused) {
    const fields = /** @type {HTMLElement[]} */ ([...controls.querySelectorAll(":enabled:not(option)")]);
    (fields.find((field) => field.ariaLabel === focused) ?? part("picture")).focus({ preventScroll: true });
  }
  light("chosen", item);
  const own = shown.kind === "sunburst" ? "At the centre" : "This element";
  showDetails(item ? (shown.kind === "sunburst" ? "The chosen cell" : "The chosen form") : own, visit.subject());
}

let latest = 0;

/** Drops the answers to requests that are still on their way. */
export function supersede() {
  latest++;
}

/**
 * @param {string} scene
 * @returns {Promise<Awaited<ReturnType<typeof draw>> | undefined>} nothing, if a later scene was asked for meanwhile
 */
async function request(scene) {
  const turn = ++latest;
  part("stage").ariaBusy = "true";
  const answer = await draw(scene);
  if (turn !== latest) return undefined;
  part("stage").ariaBusy = "false";
  closeMenu();
  notify();
  return answer;
}

/**
 * @param {string} scene
 * @param {Awaited<ReturnType<typeof draw>>} answer
 */
function present(scene, { svg, settings, notes, errors }) {
  setText(scene);
  setMessages(errors ?? notes, Boolean(errors));
  part("picture").classList.toggle("stale", Boolean(errors));
  if (errors) return notify(errors[0].message);
  const kind = KINDS.find((kind) => kind in settings) ?? "figure";
  Object.assign(shown, { settings, kind, view: VIEWS[kind] ?? other });
  show(svg, shown.view.items);
  for (const tab of document.querySelectorAll("nav button")) {
    tab.ariaCurrent = tab.getAttribute("value") === kind ? "page" : null;
  }
  surround();
  part("picture").dispatchEvent(new Event("drawn"));
}

/**
 * Goes to a scene that the page has made. If that is refused, the page says why and stays where it was.
 * @param {Settings} settings
 * @param {Address} [address]
 */
async function attempt(settings, address) {
  const scene = toToml(settings);
  const answer = await request(scene);
  if (answer?.errors) {
    surround();
    notify(answer.errors[0].message);
  } else if (answer) {
    history.pushState(null, "", urlOf({ scene, ...address }));
    present(scene, answer);
  }
}

/** Shows what the address holds, with its errors if it has any. */
export async function arrive() {
  const scene = here().scene ?? shown.home;
  const answer = await request(scene);
  if (answer) present(scene, answer);
}

/**
 * Goes to a typed scene, or home. A spell of typing is one step back.
 * @param {string} [scene]
 */
export function go(scene) {
  const state = scene === undefined ? null : "typed";
  const isSame = state ? history.state === state : here().scene === undefined;
  history[isSame ? "replaceState" : "pushState"](state, "", urlOf({ scene }));
  return arrive();
}
