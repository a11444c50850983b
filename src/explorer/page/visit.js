// What the views, the controls and the tools can see of the scene and do to it. Every change is made in its text.

import { act, adopt, amend, attempt, change, here, resume, shown } from "./navigation.js";
import { elementOf, isNarrow, kindNamed, kindOf, replacing, setting, subjectOf } from "./scene.js";
import { edit, find, prepare } from "./server.js";
import { choices, formOf } from "./stage.js";
import { viewOf } from "./views.js";
import { offered, work } from "./work.js";

/** A journal's column, and a width that fits the text of a LaTeX article. */
const WIDTHS = { narrow: "84mm", wide: "119mm" };

/** @type {(item: Item) => string} */
const nameOf = ({ dataset: { panel, stage, word, place, form } }) =>
  [panel, stage, word ?? (place ? `C${place}` : form)].filter(Boolean).join(" ");

/** @returns {Item | undefined} */
export function chosen() {
  const { at } = here();
  return at ? choices().find((item) => item.dataset.role !== "hollow" && nameOf(item) === at) : undefined;
}

/**
 * The keys that a new scene takes over from the present one.
 * @returns {string[]}
 */
export function page() {
  const { theme, width = WIDTHS[isNarrow() ? "narrow" : "wide"] } = shown.settings;
  // A theme's file can be read only for the followed scene.
  return [...(theme && !/[./\\]/.test(theme) ? [`theme=${theme}`] : []), `width=${width}`];
}

/**
 * Edits the present scene, within an action's turn.
 * @param {Change[]} changes
 * @param {Address} [address]
 * @param {string} [spell]
 * @returns {Promise<boolean>}
 */
export async function apply(changes, address, spell) {
  return adopt(await edit(work.scenes[work.view], changes, true), { address, spell });
}

/**
 * Goes to a new scene, with what its view asks for on a narrow screen.
 * @param {Written} written
 * @param {boolean} [isChange]
 * @returns {Promise<boolean>}
 */
async function start(written, isChange) {
  const kind = written.errors ? "" : kindOf(written.settings);
  const keys = isNarrow() && viewOf(kind).narrow?.(written.settings[kind]);
  const fitted = keys ? await edit(written.scene, setting([kind], keys)) : written;
  offered.add(fitted.scene);
  return attempt(fitted, { isChange, isNew: true });
}

/**
 * The scene that shows a subject: that of its view with the subject replaced, if there is one, and else a new one.
 * @param {string} text
 * @param {string} view
 * @param {Settings} beside
 * @returns {Promise<{own: Written & {dropped: Path[]}} | {fresh: Written}>}
 */
async function showing(text, view, beside) {
  const found = await find(text, view, page());
  const subject = found.is_subject && subjectOf(found.settings);
  if (!subject) return { fresh: found };
  const kept = work.scenes[found.kind] ?? "";
  const { settings } = kept === shown.scene ? shown : await edit(kept, []);
  // A text that can't be read is not replaced: its error is the answer.
  if (!settings || settings[found.kind]) {
    return { own: await edit(kept, settings ? replacing(settings, subject, beside) : [], true) };
  }
  return { fresh: await edit(found.scene, setting(subject.table, beside)) };
}

/** @type {Visit} */
export const visit = {
  get table() {
    return shown.settings[shown.kind] ?? {};
  },
  get address() {
    return here();
  },
  element() {
    const item = chosen();
    return viewOf(shown.kind).element?.(item) ?? formOf(item) ?? item?.dataset.word ?? elementOf(shown.settings)?.text;
  },
  edit: change,
  change: (keys, address) => visit.edit(setting([shown.kind], keys), address),
  show(text, view = work.view, beside = {}) {
    act(async () => {
      const made = await showing(text, view, beside);
      return "own" in made ? adopt(made.own) : start(made.fresh);
    });
  },
  async foresee(text) {
    const made = await showing(text, work.view, {});
    if ("own" in made && made.own.scene) prepare(made.own.scene);
  },
  choose: (item) => amend({ at: nameOf(item) }),
};

/**
 * Goes to a view's own scene. The first time, that shows the present element or group if it can, and else an example.
 * @param {string} view
 */
export function openView(view) {
  act(async () => {
    if (view in work.scenes) return view === work.view || resume(view);
    const subject = subjectOf(shown.settings, (key) => key === "group")?.text ?? visit.element();
    const takesSubject = kindNamed(view)?.operand.some((key) => /form|group|centre/.test(key));
    const carried = takesSubject && subject && subject !== "I" ? await find(subject, view, page()) : undefined;
    const isDrawn = carried?.kind === view && !(await prepare(carried.scene)).errors;
    const opening = isDrawn ? carried : await find(viewOf(view).opening ?? "", view, page());
    return start(opening, false);
  });
}

/** @param {string} scene */
export function openExample(scene) {
  act(async () => start({ ...(await edit(scene, [])), scene }));
}
