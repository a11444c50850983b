// What opens at a point of the picture: a circle of buttons, or the field for a label's text.

import { make, part } from "./dom.js";

const RADIUS = 54;
/** The menu's centre keeps this far from the stage's sides, so that every button is whole. */
const CLEARANCE = RADIUS + 38;

const menu = part("menu");

export function closeMenu() {
  if (menu.contains(document.activeElement)) part("picture").focus({ preventScroll: true });
  menu.hidden = true;
}

/** @returns {boolean} */
export const isMenuOpen = () => !menu.hidden;

/**
 * @param {Spot} spot on the screen
 * @param {HTMLElement[]} parts
 */
function open(spot, parts) {
  const stage = part("stage").getBoundingClientRect();
  /** @type {(at: number, size: number) => string} */
  const inside = (at, size) => `clamp(${CLEARANCE}px, ${(100 * at) / size}%, 100% - ${CLEARANCE}px)`;
  menu.style.left = inside(spot.x - stage.x, stage.width);
  menu.style.top = inside(spot.y - stage.y, stage.height);
  menu.replaceChildren(...parts);
  menu.hidden = false;
  /** @type {HTMLElement} */ (menu.querySelector("input, button")).focus({ preventScroll: true });
}

/**
 * @param {Spot} spot on the screen
 * @param {[name: string, action: (() => void) | undefined][]} entries
 */
export function openMenu(spot, entries) {
  const buttons = entries.map(([name, action], index) => {
    const button = make("button", { type: "button", disabled: !action, onclick: action }, name);
    const angle = (2 * Math.PI * index) / entries.length;
    button.style.translate = `${RADIUS * Math.sin(angle)}px ${-RADIUS * Math.cos(angle)}px`;
    return button;
  });
  open(spot, buttons);
}

/**
 * Asks for the text of a label.
 * @param {Spot} spot on the screen
 * @param {(text: string) => void} onAnswer
 */
export function askLabel(spot, onAnswer) {
  const input = make("input", {
    ariaLabel: "The label's text",
    placeholder: "$\\gamma$",
    required: true,
    pattern: ".*\\S.*",
    autocapitalize: "off",
  });
  const form = make("form", {}, input, make("button", {}, "Add"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onAnswer(input.value);
  });
  open(spot, [form]);
}
