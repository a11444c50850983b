// What the views, the controls and the tools can see of the scene and do to it. Every change is made in its text.

import { notify } from "./dom.js";
import { act, amend, attempt, here, resume, shown } from "./navigation.js";
import { elementOf, isNarrow, kindNamed, kindOf, replacing, setting, subjectOf } from "./scene.js";
import { edit, find, prepare } from "./server.js";
import { choices } from "./stage.js";
import { viewOf } from "./views.js";
import { work } from "./work.js";

/** A journal's column, and a width that fits the text of a LaTeX article. */
const WIDTHS = { narrow: "84mm", wide: "119mm" };

/** @type {(item: Item) => string} */
const nameOf = ({ dataset: { stage, word, place, form } }) =>
  [stage, word ?? (place ? `C${place}` : form)].filter(Boolean).join(" ");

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
  return attempt(await edit(work.scenes[work.view], changes), { address, spell });
}

/**
 * A new scene, with what its view asks for on a narrow screen.
 * @param {Written} written
 * @returns {Promise<Written>}
 */
async function fitted(written) {
  if (written.errors || !isNarrow()) return written;
  const kind = kindOf(written.settings);
  const keys = viewOf(kind).narrow?.(written.settings[kind]);
  return keys ? edit(written.scene, setting([kind], keys)) : written;
}

/**
 * The scenes that could show a subject: that of its view with the subject replaced, if there is one, and a new one.
 * @param {string} text
 * @param {string} view
 * @param {Settings} beside
 * @returns {Promise<{own?: Written, fresh: Written}>}
 */
async function showing(text, view, beside) {
  const found = await find(text, view, page());
  const subject = found.is_subject && subjectOf(found.settings);
  if (!subject) return { fresh: found };
  const fresh = Object.keys(beside).length > 0 ? await edit(found.scene, setting(subject.table, beside)) : found;
  const kept = work.scenes[found.kind];
  if (kept === undefined) return { fresh };
  const { settings } = kept === shown.scene ? shown : await edit(kept, []);
  return { fresh, own: await edit(kept, settings?.[found.kind] ? replacing(settings, subject, beside) : []) };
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
    return viewOf(shown.kind).element?.(item) ?? elementAt(item) ?? elementOf(shown.settings)?.text;
  },
  edit: (changes, address) => act(() => apply(changes, address)),
  change: (keys, address) => visit.edit(setting([shown.kind], keys), address),
  show(text, view = work.view, beside = {}) {
    act(async () => {
      const { own, fresh } = await showing(text, view, beside);
      if (own && (await attempt(own))) return;
      const isDrawn = await attempt(await fitted(fresh));
      if (isDrawn && own)
        notify("This view's scene could not show that, so it has a new one. Undo brings the old one back.");
    });
  },
  async foresee(text) {
    const { own } = await showing(text, work.view, {});
    if (own?.scene) prepare(own.scene);
  },
  choose: (item) => amend({ at: nameOf(item) }),
};

/** @type {(item: Item | undefined) => string | undefined} */
const elementAt = (item) => (item?.dataset.form ? `(${JSON.parse(item.dataset.form)})` : item?.dataset.word);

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
    return attempt(await fitted(opening), { isChange: false });
  });
}

/** @param {string} scene */
export function openExample(scene) {
  act(async () => attempt(await fitted({ ...(await edit(scene, [])), scene })));
}
