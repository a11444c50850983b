// Makes and finds elements. Text only ever becomes a text node.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Shows a message over the picture, or removes it.
 * @param {string} [message]
 * @param {"error" | "news"} className
 */
export function notify(message, className = "error") {
  Object.assign(part("notice"), { textContent: message ?? "", hidden: !message, className });
}

/**
 * Shows the first of some errors over the picture, with its help.
 * @param {Message[]} [errors]
 */
export function complain(errors = []) {
  const [{ message, help }] = errors;
  notify(help ? `${message}\nhelp: ${help}` : message);
}

/** @type {(text: string) => string} */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
