// Every kind, key and example can be reached, and clicks and gestures write the scene.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { command, item, onScreens, serve } from "./browser.js";

const url = await serve();
const schema = JSON.parse(command(["schema"])).properties;
const VIEWPORT = '[data-role="viewport"]';
const SQUARE = "width = '84mm'\n[plane] # mine\nlayers = 'tiles'\nwindow = { x = [-1, 1], y = [0, 2] }\n";

const windowOf = async (user) => JSON.parse(await user.page.getAttribute(VIEWPORT, "data-window"));
const isNear = (values, expected, slack) => values.every((value, index) => Math.abs(value - expected[index]) <= slack);

onScreens("every kind has a tab, at a width that fits, with a control for each key of the schema", async (user) => {
  await user.visit(url);
  const kinds = Object.keys(schema.panel.anyOf[1].properties).filter((key) => !["caption", "çark"].includes(key));
  assert.ok(kinds.length >= 10);
  for (const kind of kinds.toReversed()) {
    await user.drawing(() => user.page.click(`nav [value="${kind}"]`));
    assert.ok((await user.scene()).startsWith(`width = "${user.isTouch ? 84 : 119}mm"\n\n[${kind}]`));
    const rows = await user.page.locator("#keys .row > span").allTextContents();
    const keys = Object.keys(schema[kind].properties).filter(
      (key) => !/^(word|matrix|form|center|color-by)$/.test(key),
    );
    assert.deepEqual(rows.map((name) => name.toLowerCase().replace(" ", "-")).sort(), keys.sort());
    await user.keep(`tab-${kind}`);
  }
});

onScreens("each sort of control sets its key, and a refused value leaves the scene as it was", async (user) => {
  await user.visit(url, "[topograph]\nform = [1, 0, -3]\n");
  await user.pick("Width", "174mm");
  await user.pick("Theme", "slides");
  await user.drawing(() => user.press("Depth: less"));
  await user.drawing(() => user.page.getByRole("checkbox", { name: "Dots" }).uncheck());
  await user.drawing(() => user.page.getByRole("checkbox", { name: "Labels: vectors" }).check());
  await user.page.click("#keys summary");
  await user.drawing(() => user.enter("Expand", "LS, L^2"));
  const keys = 'depth = 3\ndots = false\nlabels = ["faces", "vectors"]\nexpand = ["LS", "L^2"]\n';
  const scene = `width = "174mm"\ntheme = "slides"\n[topograph]\nform = [1, 0, -3]\n${keys}`;
  assert.equal(await user.scene(), scene);
  await user.keep("slides");
  await user.drawing(() => user.page.getByRole("checkbox", { name: "Base" }).uncheck());
  await user.drawing(() => user.page.getByRole("checkbox", { name: "Base" }).check());
  await user.enter("Depth", "deep");
  await user.sees("#notice", 'help: write a number, or "auto"');
  assert.equal(await user.scene(), scene);
});

onScreens("the gallery's scenes open as examples", async (user) => {
  await user.visit(url);
  for (const name of ["domain-tiles", "tree-markov", "cark-types"]) {
    await user.pick("Examples", name);
    assert.equal(await user.scene(), readFileSync(`gallery/${name}.toml`, "utf8"));
  }
  await user.sees("nav [aria-current]", "Panels");
  await user.keep("panels");
  await user.pick("Examples", "flip-intervals");
  assert.equal((await user.scene()).includes('stages = "column"'), user.isTouch);
});

onScreens("in H, zooming and panning set the window and draw deeper, and Whole goes back", async (user) => {
  const scene = "width = '84mm'\n[plane]\nwindow = { x = [0, 1], y = [0, 0.5] }\n";
  await user.visit(url, scene);
  const hasTick = (fraction) => user.count(`#picture [aria-label="$${fraction}$"]`);
  assert.equal(await hasTick("3/7"), 0);
  for (let step = 0; step < 2; step++)
    await user.drawing(async () => user.magnify(await user.within(VIEWPORT, 0.5, 0.1)));
  const { x, y } = await windowOf(user);
  assert.ok(isNear([...x, ...y], [0.375, 0.625, 0, 0.125], 0.012), `${x} ${y}`);
  assert.equal(await hasTick("3/7"), 1);
  await user.keep("zoomed");
  const [[left], start] = [await user.within(VIEWPORT, 0.3, 0.5), await user.within(VIEWPORT, 0.5, 0.5)];
  await user.drawing(() => user.drag(start, left - start[0], -40));
  const panned = await windowOf(user);
  assert.ok(isNear([...panned.x, ...panned.y], [x[0] + 0.05, x[1] + 0.05, ...y], 0.004), JSON.stringify(panned));
  const drawn = JSON.parse(command(["-", "--format", "json"], await user.scene())).items;
  assert.deepEqual(drawn.find(({ role }) => role === "viewport").data.window, panned);
  for (const name of ["Tree", "Plane"]) await user.tab(name);
  await user.drawing(() => user.press("Whole"));
  assert.equal(await user.scene(), scene);
  await user.drawing(() => user.press("Whole"));
  assert.doesNotMatch(await user.scene(), /window/);
});

onScreens("the keyboard zooms and pans, however far out the window lies", async (user) => {
  await user.visit(url, "[plane]\nwindow = { x = ['10^30', '10^30+4'], y = [0, 2] }\n");
  const press = (key) => user.drawing(() => user.page.press("#picture", key));
  await press("+");
  assert.match(await user.scene(), /x = \["10{29}1", "10{29}3"\], y = \[0, 1\]/);
  await press("Shift+ArrowUp");
  assert.ok((await windowOf(user)).y[0] > 0);
  await press("0");
  assert.match(await user.scene(), /10\^30\+4/);
  await press("-");
  assert.match(await user.scene(), /x = \["9{29}8", "10{29}6"\], y = \[0, 4\]/);
});

onScreens("a zoom that goes on while the picture is drawn stays on the axis", async (user) => {
  // The labels at its ends give this window wider margins than the next has.
  await user.visit(url, "[plane]\nticks = [-100000, 100000]\nwindow = { x = [-100000, 100000] }\nlayers = 'none'\n");
  await user.page.evaluate(() => {
    const zoomIn = (length) => Array.from({ length }, () => document.getElementById("in").click());
    const onBusy = new MutationObserver(() => {
      onBusy.disconnect();
      zoomIn(3);
    });
    onBusy.observe(document.getElementById("stage"), { attributeFilter: ["aria-busy"] });
    zoomIn(2);
  });
  await user.until(() => JSON.parse(document.querySelector("[data-window]").dataset.window).x[1] < 10000);
  const { x, y } = await windowOf(user);
  assert.ok(isNear([x[1] - x[0]], [200000 / 32], 600), String(x));
  assert.equal(y[0], 0);
});

onScreens("a zoom between its two clicks does not forget a geodesic's start", async (user) => {
  await user.visit(url, SQUARE);
  await user.press("Geodesic");
  await user.click(await user.within(VIEWPORT, 0, 0));
  await user.sees("#readout", "from -1 ends");
  await user.drawing(() => user.press("Zoom in"));
  await user.drawing(async () => user.click(await user.within(VIEWPORT, 0.5, 0)));
  assert.match(await user.scene(), /from = -1, to = 0/);
});

onScreens("any other figure is magnified, and its scene stays", async (user) => {
  await user.visit(url);
  const [scene, cell] = [await user.scene(), item("cell", "LS")];
  const box = () => user.page.locator(cell).boundingBox();
  const whole = await box();
  await user.magnify(await user.spot(cell));
  await user.until(() => !document.getElementById("whole").disabled);
  const near = await box();
  assert.ok(isNear([near.width / whole.width], [2], 0.1));
  await user.drag(await user.spot(cell), 40, 30);
  const moved = await box();
  assert.ok(isNear([moved.x - near.x, moved.y - near.y], [40, 30], 1));
  assert.ok(await user.page.isHidden("#menu"));
  await user.keep("magnified");
  await user.press("Whole");
  assert.ok(isNear([(await box()).width], [whole.width], 0.01));
  assert.equal(await user.scene(), scene);
});

onScreens("clicks add a point, a geodesic, a tile and a label", async (user) => {
  await user.visit(url, SQUARE);
  const at = async (x, y) => user.click(await user.within(VIEWPORT, (x + 1) / 2, y / 2));
  await user.press("Point");
  await user.drawing(() => at(0.51, 0.87));
  await user.press("Tile");
  await user.drawing(() => at(0, 0.7));
  await user.press("Geodesic");
  await at(-0.66, 0.01);
  await user.page.waitForSelector(".lit .mark", { state: "attached" });
  await user.drawing(() => at(0.5, 0.01));
  await user.press("Label");
  await at(-0.3, 1.5);
  await user.drawing(() => user.enter("The label's text", "$\\tau$"));
  const added = [
    'points = [{ at = "(1+sqrt(-3))/2" }]',
    'tiles = ["S"]',
    'geodesics = [{ from = "-2/3", to = "1/2" }]',
    `annotate = [{ at = "-0.3+1.5i", label = '$\\tau$' }]`,
  ];
  assert.equal(await user.scene(), `${SQUARE}${added.join("\n")}\n`);
  await user.keep("added");
});

onScreens("a label is added to a cell, an edge or a node", async (user) => {
  for (const [scene, selector, at] of [
    ["[sunburst]\ndepth = 3\n", item("cell", "LS"), '"LS"'],
    ["[dessin]\ngroup = 'Gamma0(6)'\n", item("edge", "I"), '"I"'],
    ["[tree]\nkind = 'markov'\ndepth = 2\n", '.targets [data-row="1"]', "["],
  ]) {
    await user.page.goto("about:blank");
    await user.visit(url, scene);
    await user.press("Label");
    await user.choose(selector);
    await user.drawing(() => user.enter("The label's text", "here"));
    assert.ok((await user.scene()).includes(`annotate = [{ at = ${at}`), await user.scene());
    assert.equal(await user.count('#picture [aria-label="here"]'), 1);
  }
});

onScreens("a dragged label stays where it is dropped, by its nudge", async (user) => {
  const points =
    "[[panel.plane.points]]\nat = 'i'\n[[panel.plane.points]]\nat = '3i/2'\nlabel = 'B'\nnudge = ['1mm', 0] # so\n";
  await user.visit(
    url,
    `width = '84mm'\n[[panel]]\n[panel.plane]\nlayers = 'none'\nwindow = { x = [-2, 2], y = [0, 3] }\n${points}`,
  );
  const label = () => user.within('#picture [aria-label="B"]', 0.5, 0.5);
  const [x, y] = await label();
  await user.drawing(() => user.drag([x, y], 50, 30));
  assert.ok(isNear(await label(), [x + 50, y + 30], 2));
  assert.match(await user.scene(), /label = 'B'\nnudge = \[[\d.]+, -[\d.]+\] # so\n$/);
});
