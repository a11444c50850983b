// The radial menu: buttons on a circle round a point of the picture.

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
 * @param {[name: string, action: (() => void) | undefined][]} entries
 */
export function openMenu(spot, entries) {
  const stage = part("stage").getBoundingClientRect();
  /** @type {(at: number, size: number) => string} */
  const inside = (at, size) => `clamp(${CLEARANCE}px, ${(100 * at) / size}%, 100% - ${CLEARANCE}px)`;
  menu.style.left = inside(spot.x - stage.x, stage.width);
  menu.style.top = inside(spot.y - stage.y, stage.height);
  const buttons = entries.map(([name, action], index) => {
    const button = make("button", { type: "button", disabled: !action, onclick: action }, name);
    const angle = (2 * Math.PI * index) / entries.length;
    button.style.translate = `${RADIUS * Math.sin(angle)}px ${-RADIUS * Math.cos(angle)}px`;
    return button;
  });
  menu.replaceChildren(...buttons);
  menu.hidden = false;
  buttons[0].focus({ preventScroll: true });
}
