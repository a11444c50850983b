// A scene's settings as the server gives them: their kind, their subject, and their values as text.

import { catalogue } from "./server.js";

const ELEMENT_KEYS = ["word", "matrix", "form"];

/** Text has a fixed size, so a small screen gets a small page. */
export const isNarrow = () => matchMedia("(max-width: 820px)").matches;

/** @type {(name: string) => Kind | undefined} */
export const kindNamed = (name) => catalogue.kinds.find((kind) => kind.name === name);

/** @type {(settings: Settings) => string} */
export const kindOf = (settings) => Object.keys(settings).find(kindNamed) ?? "panel";

/**
 * The kind that a scene with an error seems to have.
 * @param {string} scene
 * @returns {string | undefined}
 */
export function kindIn(scene) {
  const starts =
    scene
      .toLowerCase()
      .replaceAll("ç", "c")
      .match(/(?<=^[\s["']*)\w+/gm) ?? [];
  return starts.find((name) => name === "panel" || kindNamed(name));
}

/**
 * A scene may give one value for a list.
 * @param {any} value
 * @returns {any[]}
 */
export function listOf(value) {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/**
 * @param {any} value
 * @returns {string}
 */
export function toToml(value) {
  const pair = (/** @type {string} */ key) =>
    `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)} = ${toToml(value[key])}`;
  if (Array.isArray(value)) return `[${value.map(toToml).join(", ")}]`;
  if (typeof value === "object") return `{ ${Object.keys(value).map(pair).join(", ")} }`;
  // An integer past 64 bits stays a string.
  return typeof value === "boolean" || /^-?(0|[1-9]\d{0,17})(\.\d+)?$/.test(value)
    ? String(value)
    : JSON.stringify(value);
}

/**
 * Keys to set in a table. An undefined value removes its key.
 * @param {Path} table
 * @param {Settings} keys
 * @returns {Change[]}
 */
export function setting(table, keys) {
  return Object.entries(keys).map(([key, value]) => ({
    path: [...table, key],
    set: value === undefined ? undefined : toToml(value),
  }));
}

/**
 * A value as the command line takes it.
 * @param {any} value
 * @param {string} [key]
 * @returns {string}
 */
export function spell(value, key) {
  if (!Array.isArray(value)) return String(value);
  const entries = value.map((entry) => spell(entry)).join(", ");
  return key === "form" ? `(${entries})` : `[${entries}]`;
}

/**
 * What the operand of `draw` would have given: a key of the figure, or of an entry in one of its lists.
 * @param {Settings} settings
 * @param {(key: string) => boolean} [isWanted]
 * @returns {Subject | undefined}
 */
export function subjectOf(settings, isWanted = () => true) {
  const kind = kindOf(settings);
  for (const path of kindNamed(kind)?.operand.map((key) => key.split(".")) ?? []) {
    const [key, list] = path.toReversed();
    const tables = list ? listOf(settings[kind][list]) : [settings[kind]];
    const index = tables.findIndex((table) => table[key] !== undefined);
    if (index >= 0 && isWanted(key)) {
      const value = tables[index][key];
      return { table: list ? [kind, list, index] : [kind], key, value, text: spell(value, key) };
    }
  }
  return undefined;
}

/** @type {(settings: Settings) => Subject | undefined} */
export const elementOf = (settings) => subjectOf(settings, (key) => ELEMENT_KEYS.includes(key));

/** @type {(settings: any, path: Path) => any} */
export const valueAt = (settings, path) =>
  path.reduce((value, step) => (typeof step === "number" ? listOf(value) : value)?.[step], settings);

/**
 * The changes that put a subject in the place of a scene's own. The keys that belong to the old one go with it, and so
 * does a window, which might not show the new one.
 * @param {Settings} settings
 * @param {Subject} subject
 * @param {Settings} beside further keys of the subject's table
 * @returns {Change[]}
 */
export function replacing(settings, { table, key, value, text }, beside) {
  const [kind, list] = table;
  const old = ELEMENT_KEYS.includes(key) ? elementOf(settings) : subjectOf(settings, (own) => own === key);
  if (old?.text === text) return setting(old.table, beside);
  const keys = { ...(old && { [old.key]: undefined }), [key]: value, ...beside };
  const own = list && !old ? [{ path: [kind, list], push: toToml(keys) }] : setting(old?.table ?? table, keys);
  const { controls = [] } = kindNamed(String(kind)) ?? {};
  /** @type {(table: Path, controls?: Control[]) => Path[]} */
  const ofSubject = (table, controls = []) =>
    controls.filter((control) => control.is_of_subject).map(({ key }) => [...table, key]);
  const ofTable = list ? controls.find(({ key }) => key === list)?.entry?.controls : controls;
  const gone = [[kind, "window"], ...(old ? [...ofSubject([], catalogue.page), ...ofSubject(old.table, ofTable)] : [])];
  return [...gone.filter((path) => valueAt(settings, path) !== undefined).map((path) => ({ path })), ...own];
}

/**
 * A file's name without its extension, in characters that LaTeX and shells take as they are.
 * @param {Settings} settings
 * @returns {string}
 */
export function fileName(settings) {
  const LONGEST = 60;
  const subject = subjectOf(settings)
    ?.text.replaceAll("Γ", "Gamma")
    .replaceAll("Gamma^", "Gamma_upper")
    .replaceAll("√", "sqrt")
    .replaceAll("^", "");
  const about = subject ?? String(settings.title ?? "").toLowerCase();
  const words =
    about
      .normalize("NFKD")
      .replaceAll("−", "-")
      .replace(/\p{Mark}/gu, "")
      .match(/[A-Za-z\d-]+/g) ?? [];
  return [kindOf(settings), ...words].join("_").slice(0, LONGEST);
}
