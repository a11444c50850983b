// No work is lost: each view keeps its scene, controls edit it in place, and every change can be undone.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { BOX, folder, item, onScreens, serve } from "./browser.js";

const url = await serve();
const TYPED =
  "# For section 2\nwidth = 84mm   # one column\n\n[cark]\nform = (−14,2,1)\n# enough\nDepth = 2\nmark = 'reduced' # why\n";

onScreens("each view keeps its scene, exactly as typed", async (user) => {
  await user.visit(url);
  const opening = await user.scene();
  await user.tab("Çark");
  // The tab is pressed before the pause in typing has ended.
  await user.page.fill("#scene", TYPED);
  await user.press("Flip");
  await user.sees("nav [aria-current]", "Flip");
  await user.tab("Sunburst");
  assert.equal(await user.scene(), opening);
  await user.page.reload();
  await user.sees("nav [aria-current]", "Sunburst");
  await user.tab("Çark");
  assert.equal(await user.scene(), TYPED);
  await user.press("Çark");
  await user.drawing(() => user.press("Depth: more"));
  assert.equal(await user.scene(), TYPED.replace("Depth = 2", "Depth = 3"));
});

onScreens("a scene with an error is kept too", async (user) => {
  await user.visit(url, TYPED);
  await user.page.fill("#scene", `${TYPED}layout =`);
  await user.sees("#messages", "error");
  await user.tab("Tree");
  await user.press("Çark");
  await user.sees("#messages", "error");
  assert.equal(await user.scene(), `${TYPED}layout =`);
});

onScreens("going through other tabs leaves the form as it was", async (user) => {
  await user.visit(url);
  for (const form of ["2, 1, 3", "2, 2, -2"]) {
    await user.drawing(() => user.enter(BOX, `(${form})`));
    for (const name of ["Plane", "Sunburst", "Flip", "Topograph", "Çark"]) await user.tab(name);
    assert.ok((await user.scene()).includes(`[cark]\nform = [${form}]`), await user.scene());
  }
  await user.tab("Plane");
  assert.match(await user.scene(), /form = \[2, 1, 3\]/);
});

onScreens("controls keep the comments, and every change is undone and redone", async (user) => {
  await user.visit(url, TYPED);
  const scenes = [TYPED];
  for (const change of [
    () => user.page.getByRole("combobox", { name: "Theme" }).selectOption("mono"),
    () => user.page.getByRole("checkbox", { name: "Mark: reduced" }).uncheck(),
    () => user.choose(item("edge", "SL^2")),
    () => user.enter(BOX, "LSLSL^2S"),
    () => user.page.fill("#scene", `${scenes.at(-1)}dots = false # typed\n`),
    () => user.page.getByRole("combobox", { name: "Layout" }).selectOption("annulus"),
  ]) {
    await user.drawing(change);
    scenes.push(await user.scene());
    assert.notEqual(scenes.at(-1), scenes.at(-2));
    for (const kept of ["# For section 2\nwidth = 84mm   # one column", "# enough\nDepth = 2", "# why"]) {
      assert.ok(scenes.at(-1).includes(kept), scenes.at(-1));
    }
  }
  await user.page.focus("#scene");
  for (const scene of scenes.toReversed().slice(1)) {
    await user.drawing(() => (user.isTouch ? user.press("Undo") : user.page.keyboard.press("Control+z")));
    assert.equal(await user.scene(), scene);
  }
  assert.ok(await user.page.isDisabled("#undo"));
  for (const scene of scenes.slice(1)) {
    await user.drawing(() => user.press("Redo"));
    assert.equal(await user.scene(), scene);
  }
});

onScreens("an example, or another kind typed over a scene, does not lose it", async (user) => {
  await user.visit(url, TYPED);
  await user.pick("Examples", "cark-annulus");
  await user.drawing(() => user.press("Undo"));
  assert.equal(await user.scene(), TYPED);
  await user.drawing(() => user.page.fill("#scene", "[tree]"));
  await user.tab("Çark");
  assert.equal(await user.scene(), TYPED);
});

onScreens("the box follows Back, and its errors have their help", async (user) => {
  await user.visit(url);
  for (const form of ["1,0,-2", "1,0,-3"]) await user.drawing(() => user.enter(BOX, form));
  await user.drawing(() => user.page.goBack());
  assert.equal(await user.page.inputValue("#element"), "(1, 0, -2)");
  for (const [text, help] of [
    ["RLLR", "help: for R ="],
    ["7", "help: the forms x² − Dy²"],
  ]) {
    await user.enter(BOX, text);
    await user.sees("#notice", help);
    assert.equal(await user.page.inputValue("#element"), text);
  }
  await user.keep("help");
});

onScreens("long details leave the matrix whole and the downloads in sight", async (user) => {
  await user.visit(url);
  await user.drawing(() => user.enter(BOX, "1,0,-991"));
  await user.sees("#details", "379516400906811930638014896080");
  await user.keep("details");
  const box = (selector) => user.page.locator(selector).boundingBox();
  const [matrix, details, downloads] = await Promise.all([".entries", "#details", "#downloads"].map(box));
  assert.ok(
    matrix.x + matrix.width <= details.x + details.width && matrix.y + matrix.height <= details.y + details.height,
  );
  const isClipped = (own) => own.scrollWidth > own.clientWidth || own.scrollHeight > own.clientHeight + 1;
  assert.equal(await user.page.locator("dd.matrix").evaluate(isClipped), false);
  assert.ok(user.isTouch || downloads.y + downloads.height <= 900);
});

onScreens("a followed file with an error goes to its own view", async (user) => {
  const save = (scene) => writeFileSync(join(folder, "broken.toml"), scene);
  save("[cark]\nform = [1, 1, -1]\n");
  await user.visit(await serve("broken.toml"));
  await user.tab("Tree");
  const tree = await user.scene();
  save("[cark]\nform = [1, 1, -1\n");
  await user.sees("nav [aria-current]", "Çark");
  await user.tab("Tree");
  assert.equal(await user.scene(), tree);
});

onScreens("Back at once after typing goes back, and the view keeps the typing", async (user) => {
  await user.visit(url, TYPED);
  await user.tab("Tree");
  await user.page.fill("#scene", "[tree] # new");
  await user.page.goBack();
  await user.sees("nav [aria-current]", "Çark");
  await user.tab("Tree");
  assert.equal(await user.scene(), "[tree] # new");
});

onScreens("undoing leaves the caret at the change", async (user) => {
  await user.visit(url, TYPED);
  await user.page.press("#scene", "Control+Home");
  await user.drawing(() => user.page.keyboard.type("#\n"));
  await user.drawing(() => user.page.keyboard.press("Control+z"));
  await user.drawing(() => user.page.keyboard.type("#b\n"));
  assert.equal(await user.scene(), `#b\n${TYPED}`);
});

onScreens("refused text stays in its field, under a message that is in sight", async (user) => {
  await user.visit(url, "[plane]\n");
  await user.enter("Group", "foo");
  await user.sees("#notice", "group");
  assert.ok((await user.page.locator("#notice").boundingBox()).y >= 0);
  assert.equal(await user.page.getByRole("textbox", { name: "Group", exact: true }).inputValue(), "foo");
  await user.press("Label");
  await user.click(await user.within('[data-role="viewport"]', 0.3, 0.4));
  await user.enter("The label's text", "$\\foo$");
  await user.sees("#notice", "\\foo");
  assert.equal(await user.page.inputValue("#menu input"), "$\\foo$");
  assert.ok(await user.page.isVisible("#menu input"));
});
