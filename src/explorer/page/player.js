// Plays a figure that has steps. The server has sent all of them, so a step asks it nothing.

import { part } from "./dom.js";
import { amend, here, shown } from "./navigation.js";
import { showStep } from "./stage.js";

/** @type {Record<string, number>} */
const STRIDES = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };
/** What has a use of its own for those keys. */
const FIELDS = "input:not([type=checkbox]), select, textarea";

let playing = { kind: "", step: 1, count: 1 };

/** An edit keeps the step. On the last one it stays on the last, so that a new flip is seen at once. */
function wantedStep() {
  const { kind, step, count } = playing;
  const kept = kind !== shown.kind || count === 1 ? 1 : step === count ? shown.steps : step;
  return Math.max(1, Math.min(Math.trunc(Number(here().step)) || kept, shown.steps));
}

export function showPlayer() {
  const [step, count] = [wantedStep(), shown.steps];
  playing = { kind: shown.kind, step, count };
  showStep(step);
  part("player").hidden = count === 1;
  part("step").textContent = `${step} / ${count}`;
  // A disabled button would lose the keyboard's focus.
  part("back").ariaDisabled = String(step === 1);
  part("on").ariaDisabled = String(step === count);
}

/** @param {number} stride */
function advance(stride) {
  amend({ step: String(Math.max(1, Math.min(playing.step + stride, playing.count))) });
}

export function listenForPlaying() {
  // A link is no edit, so it keeps no step.
  addEventListener("popstate", () => (playing.kind = ""));
  part("back").addEventListener("click", () => advance(-1));
  part("on").addEventListener("click", () => advance(1));
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    const isInField = event.target instanceof Element && event.target.matches(FIELDS);
    const isPlain = !(event.altKey || event.metaKey || event.ctrlKey || event.shiftKey);
    if (playing.count === 1 || !(event.key in STRIDES) || isInField || !isPlain) return;
    event.preventDefault();
    event.stopPropagation();
    advance(STRIDES[event.key]);
  };
  // It comes before the picture, in which the arrows would move between items.
  addEventListener("keydown", press, { capture: true });
}
