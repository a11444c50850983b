// A control for each key of the catalogue, by the sort of its values. No key is named here.

import { button, row, select } from "./controls.js";
import { capitalised, make } from "./dom.js";
import { shown } from "./navigation.js";
import { listOf, toToml } from "./scene.js";
import { all } from "./stage.js";

/** A count with no default is unbounded. One step down from there is this. */
const GREAT_COUNT = 6;

/** @type {(first: unknown, second: unknown) => boolean} */
const isSame = (first, second) => String(first).toLowerCase().replaceAll("_", "-") === String(second).toLowerCase();

/**
 * Makes the fields of a control. It is given what to do with a new value, which is undefined to remove the key.
 * @typedef {(control: Control, name: string, set: (text?: string) => void) => Field} Maker
 */

/** @type {Maker} */
function choice(control, name, set) {
  /** @type {Option[]} */
  const options = control.options.map(([value, note]) => [value, note ? `${value} · ${note}` : value]);
  if (control.default === null) options.unshift(["", "none"]);
  const field = select(name, options, (value) => set(value || undefined));
  const own = make("option", {});
  return {
    parts: [field],
    show(value = control.default ?? "") {
      const known = options.find(([option]) => isSame(value, option));
      own.remove();
      if (!known) field.append(Object.assign(own, { value, textContent: value }));
      field.value = known?.[0] ?? value;
    },
  };
}

/** @type {Maker} */
function choices(control, name, set) {
  const values = control.options.map(([value]) => value).filter((value) => value !== "none");
  const onchange = () => {
    const checked = values.filter((_, index) => boxes[index].checked);
    set(checked.length > 0 ? toToml(checked) : control.default === null ? undefined : "none");
  };
  const boxes = values.map((value) => make("input", { type: "checkbox", ariaLabel: `${name}: ${value}`, onchange }));
  return {
    parts: [make("div", { className: "chips" }, ...boxes.map((box, index) => make("label", {}, box, values[index])))],
    show(value = control.default) {
      boxes.forEach((box, index) => (box.checked = listOf(value).some((own) => isSame(own, values[index]))));
    },
  };
}

/** @type {Maker} */
function flag(control, name, set) {
  const box = make("input", { type: "checkbox", ariaLabel: name, onchange: () => set(String(box.checked)) });
  return { parts: [box], show: (value = control.default) => (box.checked = !isSame(value, false)) };
}

/** @type {Maker} */
function text(control, name, set) {
  const input = make("input", {
    ariaLabel: name,
    placeholder: control.default ?? "",
    autocomplete: "off",
    spellcheck: false,
  });
  let written = "";
  input.addEventListener("change", () => set(input.value.trim() || undefined));
  return {
    parts: [input],
    show(value = "") {
      const [before, now] = [written, typeof value === "string" ? value : toToml(value)];
      // What is being typed stays, and so does what was refused, until the field is left.
      if (now !== before || document.activeElement !== input) input.value = now;
      written = now;
    },
  };
}

/** @type {Maker} */
function count(control, name, set) {
  const { parts, show } = text(control, name, set);
  const input = /** @type {HTMLInputElement} */ (parts[0]);
  const step = (/** @type {number} */ by) => () => {
    // At `auto`, the count is the greatest that an item of the picture has.
    const drawn = all(`[data-${control.key}]`).reduce(
      (most, item) => Math.max(most, Number(item.dataset[control.key])),
      -Infinity,
    );
    const from = [parseInt(input.value || (control.default ?? "")), drawn].find(Number.isFinite);
    input.value = String(from === undefined ? GREAT_COUNT : Math.max(0, from + by));
    set(input.value);
  };
  const [less, more] = [button("−", `${name}: less`, step(-1)), button("+", `${name}: more`, step(1))];
  input.className = "count";
  return {
    parts: [less, input, more],
    show(value) {
      show(value);
      more.disabled = (value ?? control.default) === null;
    },
  };
}

/** @type {Maker} */
function flagOrList(control, name, set) {
  const [box, list] = [flag(control, name, set), text({ ...control, default: "or a value" }, `${name}: value`, set)];
  return {
    parts: [...box.parts, ...list.parts],
    show(value) {
      box.show(value);
      list.show(typeof value === "boolean" ? undefined : value);
    },
  };
}

const MAKERS = { choice, choices, flag, "flag-or-list": flagOrList, count, text, list: text };
const IMPLIED = ["choice", "flag", "flag-or-list"];

/**
 * The rows of some keys, with the rarer ones folded away. A key that would do nothing has none.
 * @param {Control[]} controls
 * @param {(control: Control) => boolean} isRare
 * @param {(key: string, text?: string) => void} set
 * @param {string} [prefix] tells its fields from others of the same name
 * @returns {Panel}
 */
export function panel(controls, isRare, set, prefix = "") {
  const fields = controls.map((control) => {
    const name = capitalised(control.key.replaceAll("-", " "));
    // A key that is given may be refused where it does nothing, so a choice of the default removes it.
    const isDefault = (/** @type {string | undefined} */ text) =>
      text === control.default && IMPLIED.includes(control.field);
    const write = (/** @type {string | undefined} */ text) => set(control.key, isDefault(text) ? undefined : text);
    const { parts, show } = MAKERS[control.field](control, prefix + name, write);
    return { control, show, row: Object.assign(row(name, ...parts), { title: control.about }) };
  });
  const [usual, rare] = [false, true].map((wanted) =>
    fields.filter(({ control }) => isRare(control) === wanted).map(({ row }) => row),
  );
  return {
    rows: rare.length > 0 ? [...usual, make("details", {}, make("summary", {}, "More keys"), ...rare)] : usual,
    show(table, path) {
      const idle = new Set(shown.idle.map(String));
      for (const { control, show, row } of fields) {
        show(table[control.key]);
        row.hidden = idle.has(String([...path, control.key]));
      }
    },
  };
}
