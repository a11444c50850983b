// Shows one step of the figure at a time. Two buttons and the keys of a presenter go from one to the next.

const player = /** @type {HTMLElement} */ (document.querySelector("nav"));
const [back, counter, on] = player.children;
const count = Number(player.dataset.count);
let shown = 1;

/** @param {number} step */
function play(step) {
  shown = Math.max(1, Math.min(step, count));
  for (const group of document.querySelectorAll("[data-steps]")) {
    const steps = group.getAttribute("data-steps")?.split(" ");
    group.setAttribute("display", steps?.includes(String(shown)) ? "inline" : "none");
  }
  counter.textContent = `${shown} / ${count}`;
  back.setAttribute("aria-disabled", String(shown === 1));
  on.setAttribute("aria-disabled", String(shown === count));
}

/** @type {Record<string, number>} */
const STRIDES = {
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  Home: -count,
  End: count,
};

back.addEventListener("click", () => play(shown - 1));
on.addEventListener("click", () => play(shown + 1));
addEventListener("keydown", (event) => {
  if (!(event.key in STRIDES) || event.altKey || event.metaKey || event.ctrlKey) return;
  event.preventDefault();
  play(shown + STRIDES[event.key]);
});
play(1);
