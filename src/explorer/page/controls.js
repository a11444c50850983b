// The rows of settings beside a picture.

import { make } from "./dom.js";

/**
 * @param {string} name
 * @param {HTMLElement} field
 * @returns {HTMLElement}
 */
function row(name, field) {
  return make("div", { className: "row" }, make("span", {}, name), field);
}

/**
 * @param {string} name
 * @param {string} label what the button does, which also tells it from the others
 * @param {(() => void) | undefined} action
 * @returns {HTMLButtonElement}
 */
function button(name, label, action) {
  const className = name.length > 1 ? "wide" : "";
  return make("button", { type: "button", className, ariaLabel: label, disabled: !action, onclick: action }, name);
}

/**
 * @param {string} name
 * @param {[name: string, action: (() => void) | undefined, label?: string][]} entries
 * @returns {HTMLElement}
 */
export function actions(name, entries) {
  return row(name, make("div", {}, ...entries.map(([text, action, label]) => button(text, label ?? text, action))));
}

/**
 * @param {string} name
 * @param {any} value as the scene has it; the first option is the default
 * @param {Record<string, string>} options each value, with its name
 * @param {(value: string) => void} onChange
 * @returns {HTMLElement}
 */
export function choice(name, value, options, onChange) {
  const entries = Object.entries(options);
  const own = value === undefined ? entries[0][0] : String(value);
  const known = entries.find(([value]) => value.toLowerCase() === own.toLowerCase());
  const listed = (known ? entries : [...entries, [own, own]]).map(([value, text]) => make("option", { value }, text));
  const select = make("select", { ariaLabel: name, onchange: () => onChange(select.value) }, ...listed);
  select.value = known?.[0] ?? own;
  return row(name, select);
}

/**
 * @param {string} name
 * @param {string} text
 * @param {[label: string, action: (() => void) | undefined][]} ways down and up
 * @param {string} signs on the two buttons
 * @returns {HTMLElement}
 */
export function stepper(name, text, ways, signs = "−+") {
  const [down, up] = ways.map(([label, action], index) => button(signs[index], label, action));
  return row(name, make("div", {}, down, make("output", { ariaLabel: name }, text), up));
}

/**
 * @param {Visit} visit
 * @param {number} usual the depth of a scene that gives none, and the one from which "auto" steps
 * @param {[least: number, most: number]} range
 * @returns {HTMLElement}
 */
export function depth({ table, change }, usual, [least, most]) {
  const written = table.depth ?? usual;
  const own = Number.isNaN(Number(written)) ? usual : Number(written);
  return stepper("Depth", String(written), [
    ["Shallower", own > least ? () => change({ depth: own - 1 }) : undefined],
    ["Deeper", own < most ? () => change({ depth: own + 1 }) : undefined],
  ]);
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} placeholder
 * @param {(value: string) => void} onSubmit
 * @returns {HTMLElement}
 */
export function entry(name, value, placeholder, onSubmit) {
  const input = make("input", { ariaLabel: name, value, placeholder, autocomplete: "off" });
  const form = make("form", {}, input, make("button", { ariaLabel: "Find" }, "Find"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onSubmit(input.value.trim());
  });
  return row(name, form);
}

export const MODELS = { H: "half-plane", D: "disc" };
