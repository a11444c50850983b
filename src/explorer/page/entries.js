// The controls of one entry of the figure's lists, such as a geodesic, an inset or a label.

import { button, row, select } from "./controls.js";
import { make, part } from "./dom.js";
import { panel } from "./keys.js";
import { change, shown } from "./navigation.js";
import { kindNamed, listOf, toToml } from "./scene.js";

/** An entry is known by so many characters of its text. */
const EXCERPT = 40;

/** @typedef {{list: Control, index: number, value: any, name: string}} Entry */

/** @type {Entry[]} */
let entries = [];
/** @type {Entry | undefined} */
let chosen;
/** @type {{list: Control} & Panel | undefined} */
let keys;

const chooser = select("Entry", [], (name) => {
  chosen = entries.find((entry) => entry.name === name);
  showEntries();
});
const rows = make("div", {});
const remove = button(
  "×",
  "Remove this entry",
  () => chosen && change([{ path: pathOf(chosen, listed(chosen.list).length > 1) }]),
);
part("entries").append(row("Entry", chooser, remove), rows);

/** @type {(list: Control) => any[]} */
const listed = ({ key }) => listOf(shown.settings[shown.kind]?.[key]);

/** @type {(entry: Entry, hasIndex: boolean) => Path} */
const pathOf = ({ list, index }, hasIndex) => [shown.kind, list.key, ...(hasIndex ? [index] : [])];

/** @type {(entry: Entry) => Path} */
const placeOf = (entry) => pathOf(entry, Array.isArray(shown.settings[shown.kind][entry.list.key]));

/** @type {(entry: Entry) => Settings} */
const tableOf = ({ list, value }) => (value.constructor === Object ? value : { [list.entry?.bare ?? ""]: value });

/**
 * A bare value becomes a table first.
 * @param {string} key
 * @param {string} [set]
 */
function setKey(key, set) {
  if (!chosen) return;
  const [path, table] = [placeOf(chosen), tableOf(chosen)];
  change([...(table === chosen.value ? [] : [{ path, set: toToml(table) }]), { path: [...path, key], set }]);
}

/** A new entry becomes the chosen one. */
export function showEntries() {
  const known = entries.map(({ name }) => name);
  const lists = kindNamed(shown.kind)?.controls.filter(({ entry }) => entry) ?? [];
  entries = lists.flatMap((list) =>
    listed(list).map((value, index) => ({ list, index, value, name: `${list.key} ${index + 1}` })),
  );
  const added = entries.find(({ name }) => !known.includes(name));
  chosen = added ?? entries.find(({ name }) => name === chosen?.name) ?? entries[0];
  part("entries").hidden = !chosen;
  if (!chosen) return;
  const option = (/** @type {Entry} */ { name, value }) =>
    make("option", { value: name }, `${name}: ${toToml(value).slice(0, EXCERPT)}`);
  chooser.replaceChildren(...entries.map(option));
  chooser.value = chosen.name;
  if (keys?.list !== chosen.list) {
    const isRare = (/** @type {Control} */ { key, field }) =>
      field !== "choice" && field !== "choices" && key !== "label";
    keys = { list: chosen.list, ...panel(chosen.list.entry?.controls ?? [], isRare, setKey, "Entry: ") };
    rows.replaceChildren(...keys.rows);
  }
  keys.show(tableOf(chosen), placeOf(chosen));
}
