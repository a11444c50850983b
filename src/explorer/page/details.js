// What is known about the chosen element.

import { make, part } from "./dom.js";
import { form, number, word } from "./notation.js";
import { describe } from "./server.js";

/** @type {[name: string, field: string, print: (value: any) => Node | string][]} */
const ROWS = [
  ["Word", "word", word],
  ["Matrix", "matrix", matrix],
  ["Trace", "trace", number],
  ["Type", "type", String],
  ["Form", "form", form],
  ["Discriminant", "discriminant", number],
  ["Signature", "signature", (runs) => `[${runs.join(", ")}]`],
  ["Fixed points", "fixed_points", (points) => number(points.map((/** @type {Settings} */ at) => at.exact).join(", "))],
];

/**
 * @param {string[][]} rows
 * @returns {HTMLElement}
 */
function matrix(rows) {
  return make("span", { className: "entries" }, ...rows.flat().map((entry) => make("span", {}, number(entry))));
}

/** What has last been asked for. */
let latest = "";

/**
 * @param {string} heading
 * @param {string | undefined} element
 */
export async function showDetails(heading, element) {
  const wanted = `${heading} ${element}`;
  if (wanted === latest) return;
  latest = wanted;
  const answer = element && (await describe(element));
  if (wanted !== latest) return;
  if (!answer) return part("details").replaceChildren();
  const rows = ROWS.filter(([, field]) => answer.info?.[field] != null).flatMap(([name, field, print]) => [
    make("dt", {}, answer.is_form && field === "word" ? "Fixed by" : name),
    make("dd", { className: field }, print(answer.info[field])),
  ]);
  const body = answer.errors ? make("p", {}, answer.errors[0].message) : make("dl", {}, ...rows);
  part("details").replaceChildren(make("h2", {}, heading), body);
}
