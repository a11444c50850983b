// What a click does: it chooses, or it adds a point, a geodesic, a path, a tile or a label to the scene.

import { make, notify, part } from "./dom.js";
import { askLabel } from "./menu.js";
import { act, shown } from "./navigation.js";
import { kindNamed, listOf, toToml } from "./scene.js";
import { frame } from "./server.js";
import { withPoint } from "./snapping.js";
import { choices, mark, onPage, viewport } from "./stage.js";
import { viewOf } from "./views.js";
import { apply, visit } from "./visit.js";

/** @type {(list: string) => boolean} */
const hasList = (list) => Boolean(kindNamed(shown.kind)?.controls.some(({ key }) => key === list));

/** Whether clicks mean points of the plane, and not the figure's items. */
const isPlane = () => hasList("geodesics");

/** The spacing `fit` moves with the entries, so a click has no place in it. */
const canAim = () => isPlane() && viewport()?.data.spacing !== "fit";

/**
 * Adds an entry to a list of the figure. A window that follows the entries is fixed first, so that the picture stays.
 * @param {string} list
 * @param {string} entry as TOML
 * @returns {Promise<boolean>}
 */
async function add(list, entry) {
  if (listOf(visit.table[list]).some((own) => toToml(own) === entry)) return false;
  const data = isPlane() && !visit.table.window ? viewport()?.data : undefined;
  const { window } = data?.heights === "true" ? await frame(data, [0, 0], [1, 1]) : { window: undefined };
  const fixed = window ? [{ path: [shown.kind, "window"], set: window }] : [];
  return apply([...fixed, { path: [shown.kind, list], push: entry }]);
}

/**
 * What `annotate` calls an item.
 * @param {Item} item
 * @returns {any}
 */
function anchor(item) {
  const { word, value, from, to } = item.dataset;
  if (value) return value.startsWith("[") ? JSON.parse(value) : value;
  return from ? [from, to] : (viewOf(shown.kind).element?.(item) ?? word);
}

/** @type {(at: any, label: string) => string} */
const labelled = (at, label) =>
  `{ at = ${toToml(at)}, label = ${/^[^']*\\[^']*$/.test(label) ? `'${label}'` : JSON.stringify(label)} }`;

/**
 * The points so far of a geodesic or a path that is being added.
 * @type {string[]}
 */
let begun = [];

/**
 * @param {string[]} points
 * @param {Spot} [spot] of the first one, while it is alone
 */
function carryOn(points, spot) {
  begun = points;
  mark(spot && onPage(spot));
  hold(held);
}

/**
 * A path is in the scene from its second vertex on. Its first vertex closes it, and its last leaves it open.
 * @param {string} point
 * @param {Spot} spot
 */
async function extendPath(point, spot) {
  const path = [shown.kind, "polygons", listOf(visit.table.polygons).length - 1];
  // An undo or typing may have changed the path since.
  const isKept = begun.length < 2 || String(listOf(visit.table.polygons).at(-1)?.vertices) === String(begun);
  if (begun.length === 0 || !isKept) return carryOn([point], spot);
  if (point === begun.at(-1)) return carryOn([]);
  if (point === begun[0] && begun.length > 2) return (await apply([{ path: [...path, "closed"] }])) && carryOn([]);
  const vertices = [...begun, point];
  const isAdded = await (begun.length === 1
    ? add("polygons", toToml({ vertices, closed: false }))
    : apply([{ path: [...path, "vertices"], push: toToml(point) }]));
  return isAdded && carryOn(vertices);
}

/** @type {Record<string, Tool>} */
const TOOLS = {
  Choose: {
    picks: () => true,
    hint: () => viewOf(shown.kind).hint,
    click: (spot, item) => item && viewOf(shown.kind).activate(visit, item, spot),
  },
  Point: {
    isOffered: canAim,
    hint: () => "Click to add a point. It snaps to what is drawn, to cusps and to elliptic points.",
    click: (spot) =>
      withPoint(spot, ({ point }) =>
        point === "inf" && viewport()?.data.model === "H"
          ? notify("this place lies outside the picture")
          : add("points", toToml({ at: point })),
      ),
  },
  Geodesic: {
    isOffered: canAim,
    hint: () =>
      `Click where the geodesic ${begun[0] ? `from ${begun[0]} ends` : "starts"}. In H, ∞ is above the picture.`,
    click: (spot) =>
      withPoint(
        spot,
        ({ point }) => {
          const [from] = begun;
          if (from === undefined || from === point) return carryOn([point], spot);
          carryOn([]);
          return add("geodesics", toToml({ from, to: point }));
        },
        begun,
      ),
  },
  Path: {
    isOffered: canAim,
    hint: () =>
      begun.length > 1
        ? "Click the next vertex, or the first to close the path, or the last to leave it open."
        : `Click the ${begun[0] ? `vertex after ${begun[0]}` : "first vertex of a path"}.`,
    click: (spot) => withPoint(spot, ({ point }) => extendPath(point, spot), begun),
  },
  Tile: {
    isOffered: () => isPlane() && viewport()?.data.spacing === "true",
    hint: () => "Click in a translate of the fundamental domain to fill it.",
    click: (spot) =>
      withPoint(spot, ({ tile }) =>
        tile ? add("tiles", toToml(tile)) : notify("no tile holds a point of the boundary"),
      ),
  },
  Label: {
    isOffered: () => hasList("annotate") && (isPlane() ? canAim() : choices().length > 0),
    picks: () => !isPlane(),
    hint: () => "Click on what a label belongs to. Drag a label of your own to move it.",
    click(spot, item) {
      const ask = (/** @type {any} */ at) => askLabel(spot, (label) => act(() => add("annotate", labelled(at, label))));
      if (isPlane()) withPoint(spot, ({ point }) => ask(point));
      else if (item) ask(anchor(item));
    },
  },
};

let held = "Choose";
let kind = shown.kind;

/** @returns {Tool} */
export const tool = () => TOOLS[held];

const buttons = Object.keys(TOOLS).map((value) =>
  make("button", { type: "button", value, onclick: () => hold(value) }, value),
);
part("tools").append(...buttons);

/** @param {string} name */
export function hold(name) {
  const isOffered = (/** @type {string} */ own) => TOOLS[own].isOffered?.() ?? true;
  const taken = isOffered(name) ? name : "Choose";
  if (taken !== held) {
    begun = [];
    mark();
  }
  held = taken;
  for (const button of buttons) {
    button.hidden = !isOffered(button.value);
    button.ariaPressed = String(button.value === held);
  }
  part("tools").classList.toggle("idle", buttons.filter((button) => !button.hidden).length < 2);
  part("picture").classList.toggle("aiming", !tool().picks?.());
  part("picture").dispatchEvent(new Event("tool"));
}

/** Another view starts with the tool Choose. */
export function offerTools() {
  hold(kind === shown.kind ? held : "Choose");
  kind = shown.kind;
}
