// An item is known by its panel too; a subject takes its own keys with it, and no others; tools snap to what is drawn;
// and only what applies is offered, within sight of the figure.

import assert from "node:assert/strict";

import { BOX, item, onScreens, serve } from "./browser.js";

const url = await serve();
const VIEWPORT = '[data-role="viewport"]';
const SQUARE = "[plane]\nwindow = { x = [-1, 1], y = [0, 2] }\nlayers = 'none'\n";
const CARK = "# mine\n[cark]\nform = [-14, 2, 1]\ndepth = 2\n";

const inSquare = async (user, x, y) => user.click(await user.within(VIEWPORT, (x + 1) / 2, y / 2));
const field = (user, role, name) => user.page.getByRole(role, { name, exact: true });

onScreens("an edge or a dot of any panel shows its own form, and takes a label", async (user) => {
  await user.visit(url, "[classes]\ndiscriminant = 229\ndepth = 1\n");
  const third = `${item("edge", "I")}[data-panel="3"]`;
  const form = JSON.parse(await user.page.getAttribute(third, "data-form"));
  await user.choose(third);
  await user.sees("#details .form", `(${form.join(", ")})`.replaceAll("-", "−"));
  assert.equal(await user.page.getAttribute(".lit .chosen", "d"), await user.page.getAttribute(third, "d"));
  await user.drawing(() => user.enter(BOX, "-23"));
  const dot = `[data-role="point"][data-form='["2","1","3"]']`;
  await user.keep("dots");
  await user.choose(dot);
  await user.sees("#details .form", "(2, 1, 3)");
  await user.press("Label");
  await user.choose(dot);
  await user.drawing(() => user.enter("The label's text", "here"));
  assert.equal(await user.count('#picture [aria-label="here"]'), 1);
});

onScreens("a new subject takes the old one's keys away, and no others", async (user) => {
  const own = "flips = ['I']\nexpand = ['SL^2']\nannotate = [{ at = 'I', label = 'e' }]\n";
  await user.visit(url, `title = 'Old'\n${CARK}${own}`);
  await user.drawing(() => user.enter(BOX, "-14,2,1"));
  assert.ok((await user.scene()).endsWith(own));
  await user.drawing(() => user.enter(BOX, "7,-19,7"));
  assert.equal((await user.scene()).trimStart(), CARK.replace("-14, 2, 1", "7, -19, 7"));
});

onScreens("neither a refusal, a space nor an example loses a scene", async (user) => {
  const scene = `${CARK}reduction = 'gauss'\n`;
  await user.visit(url, scene);
  await user.enter(BOX, " ");
  await user.enter(BOX, "7,0,-1000000000039");
  await user.sees("#notice", "limit");
  assert.equal(await user.scene(), scene);
  await user.tab("Tree");
  await user.pick("Examples", "cark-annulus");
  await user.sees("#notice", "taken the place");
  await user.pick("Examples", "cark");
  await user.page.reload();
  await user.page.waitForSelector("#picture svg");
  await user.pick("Examples", "0");
  assert.equal(await user.scene(), scene);
});

onScreens("typing just after a control keeps both changes, and the caret", async (user) => {
  await user.visit(url, CARK);
  await field(user, "textbox", "Depth").fill("10");
  await user.page.locator("#scene").evaluate((area) => {
    area.focus();
    area.setSelectionRange(6, 6);
    document.execCommand("insertText", false, "!");
  });
  await user.until(() => document.getElementById("scene").value.includes("depth = 10"));
  await user.drawing(() => user.page.keyboard.type("?"));
  assert.equal(await user.scene(), CARK.replace("mine", "mine!?").replace("= 2", "= 10"));
});

onScreens("a key that does not apply has no control, and goes with the change that makes it so", async (user) => {
  await user.visit(url, SQUARE);
  assert.ok(await field(user, "textbox", "Turn").isHidden());
  await user.pick("Model", "D");
  await user.sees("#notice", "`window`");
  assert.equal(await user.count("#messages pre"), 0);
  await user.drawing(() => user.enter("Turn", "30"));
  await user.pick("Model", "H");
  assert.equal(await user.scene(), "[plane]\nlayers = 'none'\n");
});

onScreens("a tool snaps to a point, an end and a printed fraction, and adds nothing outside", async (user) => {
  const drawn = "points = [{ at = '0.3141+1.2718i' }]\ngeodesics = [{ form = [2, 0, -1] }]\nticks = ['-5/17']\n";
  await user.visit(url, SQUARE + drawn);
  await user.press("Geodesic");
  await inSquare(user, 0.32, 1.28);
  await user.sees("#readout", "ends");
  await user.drawing(() => inSquare(user, 0.7, 0.005));
  await user.click(await user.within('#picture [aria-label*="17"]', 0.8, 0.5));
  await user.sees("#readout", "from -5/17 ends");
  assert.match(await user.scene(), /from = "\(3141\+12718\*sqrt\(-1\)\)\/10000", to = "sqrt\(2\)\/2"/);
  const scene = await user.scene();
  await user.press("Point");
  await inSquare(user, 0.9, 2.005);
  await user.sees("#notice", "outside");
  assert.equal(await user.scene(), scene);
});

onScreens("clicks make a path, whose keys have controls", async (user) => {
  await user.visit(url, SQUARE);
  await user.press("Path");
  await inSquare(user, -0.5, 0.87);
  await user.sees("#readout", "vertex after");
  for (const [x, y] of [
    [0, 0],
    [0.5, 1.5],
    [-0.5, 0.87],
  ])
    await user.drawing(() => inSquare(user, x, y));
  const path = 'vertices = ["(-1+sqrt(-3))/2", 0, "0.5+1.5i"]';
  assert.equal(await user.scene(), `${SQUARE}polygons = [{ ${path} }]\n`);
  await user.pick("Entry: Labels", "values");
  assert.ok((await user.scene()).includes(`{ ${path}, labels = "values" }`));
  await user.keep("path");
  await user.drawing(() => user.press("Remove this entry"));
  assert.equal(await user.scene(), SQUARE);
});

onScreens("a bare entry becomes a table when it gets a key", async (user) => {
  await user.visit(url, `${SQUARE}tiles = ['I', 'S']\n`);
  await field(user, "combobox", "Entry").selectOption("tiles 2");
  await user.drawing(() => user.enter("Entry: Label", "A"));
  assert.match(await user.scene(), /tiles = \['I', \{ \w+ = "S", label = "A" \}\]/);
});

onScreens("one label of several images is dragged alone", async (user) => {
  await user.visit(url, `${SQUARE}points = [{ at = '-0.5+i', by = ['I', 'T'], label = ['A', 'B'] }]\n`);
  const at = (name) => user.within(`#picture [aria-label="${name}"]`, 0.5, 0.5);
  const [a, b] = [await at("A"), await at("B")];
  await user.drawing(() => user.drag(b, 0, 40));
  assert.ok(Math.abs((await at("B"))[1] - b[1] - 40) < 3 && Math.abs((await at("A"))[1] - a[1]) < 1);
});

onScreens("a flip is made once, and not at a neighbour", async (user) => {
  const scene = "[flip]\nedges = [[0, 1]]\n";
  await user.visit(url, scene);
  await user.choose('[data-role="flipped"][data-stage="before"]');
  await user.sees("#notice", "flipped already");
  assert.equal(await user.scene(), scene);
  if (user.isTouch) return;
  await user.drawing(() => user.page.fill("#scene", CARK));
  await user.drawing(async () => user.page.mouse.dblclick(...(await user.spot(item("hollow", "SL^2S")))));
  await user.drawing(() => user.press("Depth: more"));
  assert.match(await user.scene(), /flips = \["SL\^2S"\]/);
});

onScreens("more depth than auto is more, and an opened branch stays in sight", async (user) => {
  await user.visit(url, CARK.replace("= 2", "= 'auto'"));
  const edges = await user.count('[data-role="edge"]');
  await user.drawing(() => user.press("Depth: more"));
  assert.ok((await user.count('[data-role="edge"]')) > edges);
  await user.drawing(() => user.page.fill("#scene", CARK));
  const branch = item("edge", "SL^2");
  for (let times = 0; times < 2; times++) await user.magnify(await user.spot(branch));
  await user.drawing(() => user.choose(branch));
  const [[x, y], box] = [await user.spot(branch), await user.page.locator("#picture").boundingBox()];
  assert.ok(x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height);
});

onScreens("Redo and a reload go to the tab of their scene", async (user) => {
  await user.visit(url, CARK);
  await user.tab("Tree");
  await user.drawing(() => user.press("Depth: less"));
  await user.tab("Çark");
  await user.drawing(() => user.press("Depth: more"));
  await user.tab("Flip");
  for (const [way, tab] of [
    ["Undo", "Çark"],
    ["Undo", "Tree"],
    ["Redo", "Tree"],
    ["Redo", "Çark"],
  ]) {
    await user.drawing(() => user.press(way));
    assert.equal(await user.page.textContent("nav [aria-current]"), tab);
  }
  assert.match(await user.page.evaluate(() => sessionStorage.getItem("work")), /depth = 3/);
  await user.page.goto("about:blank");
  await user.page.goto(`${url}#${new URLSearchParams({ scene: "[dessinn]\n" })}`);
  await user.sees("nav [aria-current]", "Dessin");
});

onScreens("warnings and Download are beside the figure, under a long scene too", async (user) => {
  await user.visit(url, `width = '84mm'\nsteps = true\n${"# long\n".repeat(90)}${SQUARE}`);
  for (const selector of ["#messages pre", "#downloads"]) {
    const [own, figure] = await Promise.all([selector, "#picture"].map((own) => user.page.locator(own).boundingBox()));
    assert.ok(own.y < figure.y + figure.height + 200 && (user.isTouch || own.y + own.height <= 900), selector);
  }
  await user.keep("beside");
  if (!user.isTouch) return;
  await user.drag(await user.within(VIEWPORT, 0.5, 0.2), 0, -120);
  await user.until(() => scrollY > 0);
});

onScreens("a slow drawing is stopped, and the next one works", async (user) => {
  await user.visit(url, CARK);
  await user.page.evaluate(() => {
    const stop = () => document.getElementById("stage").ariaBusy === "true" && document.getElementById("stop").click();
    const onBusy = new MutationObserver(() => setTimeout(stop, 20) && onBusy.disconnect());
    onBusy.observe(document.getElementById("stage"), { attributeFilter: ["aria-busy"] });
  });
  const slow = "[dessin]\ngroup = 'Gamma0(397)'\n";
  await user.page.fill("#scene", slow);
  await user.sees("#messages", "stopped");
  assert.equal(await user.scene(), slow);
  await user.drawing(() => user.page.fill("#scene", CARK));
});
