// What a click does: it chooses, or it adds a point, a geodesic, a tile or a label to the scene.

import { complain, make, notify, part } from "./dom.js";
import { askLabel } from "./menu.js";
import { act, shown } from "./navigation.js";
import { kindNamed, listOf, toToml } from "./scene.js";
import { frame, locate } from "./server.js";
import { choices, mark, onPage, shares, viewport } from "./stage.js";
import { viewOf } from "./views.js";
import { apply, visit } from "./visit.js";

/** A click snaps to a cusp or an elliptic point within so many pixels. */
const REACH = matchMedia("(pointer: coarse)").matches ? 12 : 7;

/** @type {(list: string) => boolean} */
const hasList = (list) => Boolean(kindNamed(shown.kind)?.controls.some(({ key }) => key === list));

/** Whether clicks mean points of the plane, and not the figure's items. */
const isPlane = () => hasList("geodesics");

/**
 * Adds an entry to a list of the figure. A window that follows the entries is fixed first, so that the picture stays.
 * @param {string} list
 * @param {string} entry as TOML
 */
async function add(list, entry) {
  if (listOf(visit.table[list]).some((own) => toToml(own) === entry)) return;
  const data = isPlane() && !visit.table.window ? viewport()?.data : undefined;
  const { window } = data?.heights === "true" ? await frame(data, [0, 0], [1, 1]) : { window: undefined };
  const fixed = window ? [{ path: [shown.kind, "window"], set: window }] : [];
  await apply([...fixed, { path: [shown.kind, list], push: entry }]);
}

/**
 * Finds the point of the plane at a place on the screen.
 * @param {Spot} spot
 * @param {(found: {point: string, tile: string | null}) => unknown} use
 */
function withPoint(spot, use) {
  const [{ box, data } = {}, at] = [viewport(), onPage(spot)];
  if (!box || !data) return;
  const reach = (onPage({ x: spot.x + REACH, y: spot.y }).x - at.x) / box.width;
  act(async () => {
    const found = await locate(data, shares(box, at), reach);
    await (found.errors ? complain(found.errors) : use(found));
  });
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
 * The first end of a geodesic that is being added.
 * @type {string | undefined}
 */
let start;

/** @type {Record<string, Tool>} */
const TOOLS = {
  Choose: {
    picks: () => true,
    hint: () => viewOf(shown.kind).hint,
    click: (spot, item) => item && viewOf(shown.kind).activate(visit, item, spot),
  },
  Point: {
    isOffered: isPlane,
    hint: () => "Click to add a point. It snaps to cusps and elliptic points.",
    click: (spot) => withPoint(spot, ({ point }) => add("points", toToml({ at: point }))),
  },
  Geodesic: {
    isOffered: isPlane,
    hint: () => `Click where the geodesic ${start ? `from ${start} ends` : "starts"}. In H, ∞ is above the picture.`,
    click: (spot) =>
      withPoint(spot, ({ point }) => {
        const from = start;
        start = from === undefined ? point : undefined;
        mark(start === undefined ? undefined : onPage(spot));
        hold(held);
        return from === undefined || add("geodesics", toToml({ from, to: point }));
      }),
  },
  Tile: {
    isOffered: isPlane,
    hint: () => "Click in a translate of the fundamental domain to fill it.",
    click: (spot) =>
      withPoint(spot, ({ tile }) =>
        tile ? add("tiles", toToml(tile)) : notify("no tile holds a point of the boundary"),
      ),
  },
  Label: {
    isOffered: () => hasList("annotate") && (isPlane() || choices().length > 0),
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
    start = undefined;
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

addEventListener("refresh", () => {
  hold(kind === shown.kind ? held : "Choose");
  kind = shown.kind;
});
