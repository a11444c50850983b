// Words, forms and numbers as a reader expects them.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** @type {(text: string) => string} */
export const number = (text) =>
  text
    .replace(/sqrt\((-?\d+)\)/g, "√$1")
    .replaceAll("-", "−")
    .replace("inf", "∞");

/** @type {(text: string) => string} */
export const word = (text) =>
  text.replace(/\^(\d+)/g, (_, /** @type {string} */ power) => [...power].map((n) => SUPERSCRIPTS[+n]).join(""));

/** @type {(coefficients: string[]) => string} */
export const form = (coefficients) => number(`(${coefficients.join(", ")})`);

/**
 * What an item carries, in one line.
 * @param {Item} item
 * @returns {string}
 */
export function caption({ dataset }) {
  if (dataset.role === "hollow") return `Flip at the ○ of ${word(dataset.word ?? "")}`;
  if (dataset.place && !dataset.word) return `the centre times ${word(dataset.place)}`;
  if (dataset.value) return dataset.value.replaceAll('"', "").replaceAll(",", ", ");
  const ends = dataset.from && dataset.to && number(`${dataset.from} to ${dataset.to}`);
  const parts = [dataset.form && form(JSON.parse(dataset.form)), dataset.word && word(dataset.word), ends];
  return parts.filter(Boolean).join("  ·  ");
}
