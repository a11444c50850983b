// The parts that settings are made of.

import { make } from "./dom.js";

/**
 * @param {string} name
 * @param {HTMLElement[]} fields
 * @returns {HTMLElement}
 */
export function row(name, ...fields) {
  return make("div", { className: "row" }, make("span", {}, name), make("div", {}, ...fields));
}

/**
 * @param {string} name
 * @param {string} label what the button does, which also tells it from the others
 * @param {(() => void) | undefined} action
 * @returns {HTMLButtonElement}
 */
export function button(name, label, action) {
  const className = name.length > 1 ? "wide" : "";
  return make("button", { type: "button", className, ariaLabel: label, disabled: !action, onclick: action }, name);
}

/**
 * @param {string} name
 * @param {[name: string, action: (() => void) | undefined, label?: string][]} entries
 * @returns {HTMLElement}
 */
export function actions(name, entries) {
  return row(name, ...entries.map(([text, action, label]) => button(text, label ?? text, action)));
}

/**
 * @param {string} name
 * @param {Option[]} options
 * @param {(value: string) => void} onChange
 * @returns {HTMLSelectElement}
 */
export function select(name, options, onChange) {
  const listed = options.map(([value, text]) => make("option", { value }, text));
  const field = make("select", { ariaLabel: name, onchange: () => onChange(field.value) }, ...listed);
  return field;
}
