// Scenes as the page makes them, and their TOML.

export const KINDS = ["sunburst", "cark", "plane", "flip", "topograph", "classes", "tree", "strip", "dessin", "jimm", "panel"];

/** The page of the opening view, which later views keep. Text has a fixed size, so a small screen gets a small page. */
export const PAGE = { width: matchMedia("(max-width: 820px)").matches ? "84mm" : "140mm" };

/**
 * The figure that each view opens with, for an element.
 * @type {Record<string, (subject?: Subject) => Settings>}
 */
export const FIGURES = {
  sunburst: (subject) => ({ sunburst: { centre: subject?.word ?? subject?.matrix ?? "I", depth: 8 } }),
  cark: (subject) => ({ cark: { ...orExample(subject), depth: "auto" } }),
  plane: (subject) => ({ plane: { model: "H", geodesics: [orExample(subject)] } }),
  flip: () => ({ flip: { edges: [], model: "D" } }),
};

/**
 * The paper's example stands in for I, which has no form.
 * @param {Subject} [subject]
 * @returns {Subject}
 */
function orExample(subject) {
  return subject && subject.word !== "I" ? subject : { form: [-14, 2, 1] };
}

/** Keys that would keep an old element beside a new one. */
export const NO_ELEMENT = { word: undefined, matrix: undefined, form: undefined };

/**
 * @param {Settings | undefined} table
 * @returns {Subject | undefined}
 */
export function elementOf(table) {
  const key = Object.keys(NO_ELEMENT).find((key) => table?.[key] !== undefined);
  return key ? { [key]: table?.[key] } : undefined;
}

/**
 * An element as a query takes it.
 * @param {Subject} subject
 * @returns {string}
 */
export function spell(subject) {
  const [value] = Object.values(subject);
  return typeof value === "string" ? value : JSON.stringify(value).replaceAll('"', "");
}

/**
 * A scene may give one value for a list.
 * @param {any} value
 * @returns {any[]}
 */
export function listOf(value) {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/** @type {(key: string) => string} */
const keyOf = (key) => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key));

/** @type {(table: Settings) => string[]} */
const pairs = (table) =>
  Object.entries(table)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${keyOf(key)} = ${inline(value)}`);

/**
 * @param {any} value
 * @returns {string}
 */
function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value === "object") return `{ ${pairs(value).join(", ")} }`;
  // An integer past 64 bits stays a string.
  return /^(0|-?[1-9]\d{0,17})$/.test(value) ? String(value) : JSON.stringify(value);
}

/**
 * @param {Settings} settings
 * @returns {string}
 */
export function toToml(settings) {
  const entries = Object.entries(settings);
  const isTable = (/** @type {[string, any]} */ [, value]) => typeof value === "object" && !Array.isArray(value);
  const top = pairs(Object.fromEntries(entries.filter((entry) => !isTable(entry))));
  const tables = entries.filter(isTable).map(([key, table]) => [`[${keyOf(key)}]`, ...pairs(table)]);
  return [top, ...tables].filter((lines) => lines.length > 0).map((lines) => `${lines.join("\n")}\n`).join("\n");
}
