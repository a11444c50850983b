// What each view does with a pointer.

import assert from "node:assert/strict";

import { command, folder, item, onScreens, serve } from "./browser.js";

const url = await serve();
const CARK = "width = '174mm'\n[cark]\nform = [-14, 2, 1]\ndepth = 2";
const [CELLS, EDGES, GEODESICS] = ["cell", "edge", "geodesic"].map((role) => `[data-role="${role}"]`);

const stroke = (user, selector) => user.page.locator(selector).evaluate((path) => getComputedStyle(path).stroke);

onScreens("hovering draws the path to the centre, with no request", async (user) => {
  await user.visit(url);
  await user.sees("#details", "At the centre");
  const before = user.requests.length;
  await user.hover(item("cell", "LSL^2SLS"));
  await user.sees("#readout", "LSL²SLS");
  assert.equal((await user.page.getAttribute(".lit .way", "d")).match(/M/g).length, 6);
  assert.equal(await stroke(user, ".lit .way"), "rgb(11, 79, 179)");
  assert.equal(user.requests.length, before);
});

onScreens("a cell has its details and its menu", async (user) => {
  await user.visit(url);
  assert.equal(await user.count(CELLS), 1530);
  await user.keep("opening");
  for (const [name, drawn] of [
    ["Çark", EDGES],
    ["Geodesic", GEODESICS],
  ]) {
    await user.choose(item("cell", "LSL^2S"));
    await user.sees("#details", "WordLSL²SMatrix2111Trace3TypehyperbolicForm(1, −1, −1)Discriminant5");
    await user.keep("sunburst");
    await user.drawing(() => user.page.locator("#menu").getByRole("button", { name }).click());
    assert.match(await user.scene(), /word = "LSL\^2S"/);
    assert.ok((await user.count(drawn)) > 0);
    await user.drawing(() => user.page.goBack());
  }
});

onScreens("one can travel far", async (user) => {
  let centre = "(LSL^2S)^60";
  await user.visit(url, `[sunburst]\ndepth = 8\ncentre = "${centre}"`);
  for (let move = 0; move < 3; move++) {
    centre = JSON.parse(command(["info", `${centre} LSL^2S`, "--json"])).word;
    await user.choose('[data-role="cell"][data-place="LSL^2S"]');
    await user.sees("#details", "The chosen cell");
    await user.drawing(() => user.press("Move to centre"));
    assert.ok((await user.scene()).includes(`centre = "${centre}"`));
  }
  await user.keep("far");
  assert.equal(await user.count(CELLS), 1530);
});

onScreens("the base edge is red, and a hovered edge is green and shows its form", async (user) => {
  await user.visit(url, CARK);
  assert.equal(await stroke(user, '[data-base="true"]'), "rgb(215, 38, 30)");
  await user.hover(item("edge", "S"));
  await user.sees("#readout", "(1, −2, −14)");
  assert.equal(await stroke(user, ".lit .hover"), "rgb(0, 160, 90)");
});

onScreens("an edge off the spine opens, and one on it does not", async (user) => {
  await user.visit(url, CARK);
  const count = await user.count(EDGES);
  await user.choose(item("edge", "S"));
  await user.sees("#details", "(1, −2, −14)");
  assert.equal(await user.count(EDGES), count);
  await user.drawing(() => user.choose(item("edge", "SL^2")));
  assert.equal(await user.count(EDGES), count + 8);
  await user.keep("cark");
});

const line = (user) =>
  user.page.locator('#picture [data-role="caption"]').evaluateAll((all) => all.map((own) => own.ariaLabel).join(" "));

onScreens("either reduction is played, by buttons and by keys", async (user) => {
  const form = "(-359,-570,-226)";
  for (const method of ["gauss", "cark"]) {
    await user.visit(url, `steps = true\n[cark]\nform = "${form}"\ndepth = 2\nreduction = "${method}"`);
    const { steps } = JSON.parse(command(["reduce", form, "--method", method, "--json"]));
    await user.sees("#player", `1 / ${steps.length + 1}`);
    await user.sees("#details", "Discriminant");
    const asked = user.requests.length;
    for (const [index, step] of steps.entries()) {
      await (index % 2 ? user.page.keyboard.press("ArrowRight") : user.press("Next step"));
      await user.sees("#player", `${index + 2} /`);
      assert.ok((await line(user)).includes(`to$ $(${step})$`), await line(user));
    }
    assert.ok(await user.page.getByRole("button", { name: "Next step" }).isDisabled());
    assert.equal(user.requests.length, asked);
    await user.page.keyboard.press("ArrowLeft");
    await user.page.reload();
    await user.sees("#player", `${steps.length} /`);
  }
  await user.keep("reduction");
});

onScreens("a flip that is added on the last step is shown at once, and a still figure has no player", async (user) => {
  await user.visit(url, "steps = true\n[flip]\nedges = [[0, 1]]");
  await user.press("Next step");
  await user.drawing(() => user.choose('[data-role="farey"][data-from="1"][data-to="2"]'));
  await user.sees("#player", "3 / 3");
  await user.drawing(() => user.page.getByRole("checkbox", { name: "Steps" }).click());
  assert.ok(await user.page.locator("#player").isHidden());
});

onScreens("a web page plays its steps", async (user) => {
  const scene =
    "[sunburst]\ndepth = 2\nannotate = [{ at = 'L', label = 'one', on = 1 }, { at = 'L', label = 'two', on = '2-3' }]";
  command(["-", "-o", "steps.html"], scene);
  await user.page.goto(`file://${folder}/steps.html`);
  const seen = () => Promise.all(["one", "two"].map((text) => user.page.locator(`[aria-label="${text}"]`).isVisible()));
  assert.deepEqual(await seen(), [true, false]);
  await user.press("Next step");
  assert.deepEqual(await seen(), [false, true]);
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"]) await user.page.keyboard.press(key);
  await user.sees("nav", "1 / 3");
  assert.deepEqual(await seen(), [true, false]);
  await user.keep("player");
});

onScreens("a typed number is represented, and a bad one is explained", async (user) => {
  await user.visit(url, CARK);
  await user.drawing(() => user.enter("Represent", "21"));
  assert.equal(await user.count('#picture [aria-label*="f(1,5)=21"][aria-label*="f(1,-7)=21"]'), 1);
  await user.keep("represent");
  await user.enter("Represent", "many");
  await user.sees("#notice", "not a number");
  assert.match(await user.scene(), /represent = 21/);
});

onScreens("the geodesics of an edge or the spine are drawn in H and D", async (user) => {
  await user.visit(url, CARK);
  await user.choose(item("edge", "S"));
  await user.drawing(() => user.press("Geodesic of this edge"));
  assert.equal(await user.page.getAttribute(GEODESICS, "data-form"), '["1","-2","-14"]');
  await user.drawing(() => user.page.goBack());
  await user.drawing(() => user.press("Geodesics of the spine"));
  assert.equal(await user.count(GEODESICS), 14);
  await user.keep("half-plane");
  await user.pick("Model", "D");
  assert.equal(await user.page.getAttribute('[data-role="viewport"]', "data-model"), "D");
  await user.keep("disc");
});

onScreens("an edge of the tessellation flips, and is undone", async (user) => {
  const edge = (from, to, stage) => `[data-from="${from}"][data-to="${to}"][data-stage="${stage}"]`;
  const stage = (name) => `[data-role="viewport"][data-stage="${name}"]`;
  const pieces = () => user.count('[data-role="interval"][data-side="source"]');
  await user.visit(url);
  await user.tab("Flip");
  await user.keep("tessellation");
  await user.drawing(() => user.choose(edge(0, 1, "before")));
  assert.equal(await pieces(), 4);
  await user.keep("flip");
  const [[x, y], [laterX, laterY]] = [
    await user.within(stage("before"), 0, 0),
    await user.within(stage("after"), 0, 0),
  ];
  assert.deepEqual([laterX > x + 50, laterY > y + 50], [!user.isTouch, user.isTouch]);
  await user.drawing(() => user.choose(edge("inf", 1, "after")));
  assert.match(await user.scene(), /edges = \[\[0, 1\], \["inf", 1\]\]/);
  await user.drawing(() => user.press("Undo the last flip"));
  assert.equal(await pieces(), 4);
});

onScreens("a ○ of a çark flips, and is undone", async (user) => {
  await user.visit(url, CARK);
  await user.drawing(() => user.choose(`:is(${item("hollow", "LS")}, ${item("hollow", "L")})`));
  assert.match(await user.scene(), /flips = \["LS?"\]/);
  assert.ok((await user.count(`${EDGES}[data-stage="after"]`)) > 0);
  await user.keep("cark-flip");
  await user.drawing(() => user.press("Undo the last flip"));
  assert.equal(await user.count("[data-stage]"), 0);
});

onScreens("a portrait comes coarse, and then at its resolution", async (user) => {
  await user.visit(url, "width = '3in'\n[plane]\n");
  await user.page.evaluate(() => {
    window.columns = () => {
      const header = atob(document.querySelector("#picture image").href.baseVal.split(",")[1].slice(0, 32));
      return 256 * header.charCodeAt(18) + header.charCodeAt(19);
    };
    document.getElementById("picture").addEventListener("drawn", () => (window.first = window.columns()));
  });
  await user.drawing(() => user.enter("Function", "j"));
  assert.ok((await user.page.evaluate(() => window.first)) <= 180);
  await user.until(() => window.columns() > 750);
  await user.keep("portrait");
});
