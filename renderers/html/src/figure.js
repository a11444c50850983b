// Shows the word and the form of the cell or edge under the pointer.

const tip = /** @type {HTMLOutputElement} */ (document.querySelector("output"));

// Edges are thin, so the points round the pointer are tried too.
const NEARBY = [[0, 0], ...[1, 2, 3, 4, 5, 6, 7, 8].flatMap((r) => [[r, 0], [-r, 0], [0, r], [0, -r]])];

/** @param {PointerEvent} event */
function describe({ clientX: x, clientY: y }) {
  const hits = NEARBY.map(([dx, dy]) => document.elementFromPoint(x + dx, y + dy));
  const item = hits.find((hit) => hit?.hasAttribute("data-word"));
  document.querySelector(".hovered")?.classList.remove("hovered");
  tip.hidden = !(item instanceof SVGElement);
  if (!(item instanceof SVGElement)) return;
  item.classList.add("hovered");
  const { word = "", form } = item.dataset;
  const lines = [word.replaceAll("L^2", "L²")];
  if (form) lines.push(`(${JSON.parse(form).join(", ").replaceAll("-", "−")})`);
  tip.textContent = lines.join("\n");
  tip.style.left = `${Math.max(0, Math.min(x + 14, innerWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${Math.max(0, Math.min(y + 14, innerHeight - tip.offsetHeight - 4))}px`;
}

addEventListener("pointermove", describe);
addEventListener("pointerdown", describe);
