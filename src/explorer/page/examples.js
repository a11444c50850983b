// The list of scenes to open: the user's own that were replaced, and the gallery's.

import { make, part } from "./dom.js";
import { act, attempt } from "./navigation.js";
import { catalogue } from "./server.js";
import { titleOf } from "./views.js";
import { openExample } from "./visit.js";
import { work } from "./work.js";

/** A replaced scene is known by so many characters of its text. */
const EXCERPT = 60;

export function offerExamples() {
  const list = /** @type {HTMLSelectElement} */ (part("examples"));
  const subjects = [...new Set(catalogue.examples.map(({ subject }) => subject))].sort(Intl.Collator("en").compare);
  const options = (/** @type {string} */ label) =>
    catalogue.examples
      .filter(({ subject }) => subject === label)
      .map(({ name, title }) => make("option", { value: name }, title));
  const groups = subjects.map((label) => make("optgroup", { label }, ...options(label)));
  const own = make("optgroup", { label: "Your earlier scenes" });
  list.append(make("option", { value: "", hidden: true }, "Open an example…"), own, ...groups);
  addEventListener("refresh", () => {
    const names = work.replaced.map(({ view, scene }) => `${titleOf(view)}: ${scene.slice(0, EXCERPT)}`);
    own.replaceChildren(...names.map((name, index) => make("option", { value: String(index) }, name)));
    own.hidden = names.length === 0;
  });
  list.addEventListener("change", () => {
    const example = catalogue.examples.find(({ name }) => name === list.value);
    const earlier = work.replaced[Number(list.value)];
    list.value = "";
    if (example) openExample(example.scene);
    else act(() => attempt(earlier, { isNew: true }));
  });
}
