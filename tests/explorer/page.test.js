// What every view has: the box, the address, the scene, the downloads and the keyboard. Also the HTML renderer.

import assert from "node:assert/strict";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { BOX, command, folder, item, onScreens, serve } from "./browser.js";

const url = await serve();

onScreens("the box takes a word, a matrix or a form, and the address holds the view", async (user) => {
  await user.visit(url);
  const scenes = [];
  for (const [text, key] of [
    ["(ls)²", 'centre = "LSLS"'],
    ["[2,1;1,1]", 'centre = "LSL^2S"'],
    ["x^2-3y^2", "form = [1, 0, -3]"],
  ]) {
    await user.drawing(() => user.enter(BOX, text));
    scenes.push(await user.scene());
    assert.ok(scenes.at(-1).includes(key), scenes.at(-1));
  }
  await user.choose(item("edge", "S"));
  await user.page.reload();
  await user.sees("#details", "(−3, 0, 1)");
  assert.equal(await user.scene(), scenes[2]);
  await user.drawing(() => user.page.goBack());
  assert.equal(await user.scene(), scenes[1]);
  await user.enter(BOX, "[[2,0],[0,1]]");
  await user.sees("#notice", "determinant 2");
});

onScreens("the box takes a discriminant, a group, a fraction, an edge and the arguments of draw", async (user) => {
  await user.visit(url);
  for (const [text, tab, line] of [
    ["-23", "Classes", "discriminant = -23"],
    ["Gamma0(11)", "Plane", 'group = "Gamma0(11)"'],
    ["355/113", "Strip", 'of = "355/113"'],
    ["0,1/2", "Flip", 'edges = [[0, "1/2"]]'],
    ["dessin Gamma(3) labels=cosets", "Dessin", 'labels = "cosets"'],
    ["Gamma0(6)", "Dessin", 'group = "Gamma0(6)"\nlabels = "cosets"'],
  ]) {
    await user.drawing(() => user.enter(BOX, text));
    assert.equal(await user.page.textContent("nav [aria-current]"), tab);
    assert.ok((await user.scene()).includes(line), await user.scene());
  }
});

onScreens("the scene is edited, with its errors in place", async (user) => {
  await user.visit(url);
  await user.page.fill("#scene", "[cark]\nword = 'LS'\ndepht = 2");
  await user.sees("#messages", "did you mean `depth`?");
  assert.equal(await user.page.locator("#faults div").evaluate((band) => band.style.getPropertyValue("--above")), "2");
  await user.keep("error");
  await user.drawing(() => user.page.fill("#scene", "[topograph]\nform = [2, 1, 3]\ndepth = 3"));
  assert.equal(await user.count("#messages .error, #faults div"), 0);
  await user.keep("topograph");
});

onScreens("users' text stays text", async (user) => {
  const text = "<img src=x onerror=alert(1)>";
  await user.visit(url, `title = '${text}'\n[cark]\nword = 'LS'\nannotate = { at = 'I', label = '${text}' }`);
  await user.page.fill("#scene", `'${text}' = 1`);
  await user.sees("#messages", text);
  assert.equal(await user.count("img"), 0);
});

onScreens(
  "every format downloads with the bytes of the command line, under a name that tells the figure",
  async (user) => {
    await user.visit(url);
    await user.tab("Çark");
    const scene = await user.scene();
    const builtIn = String(command(["backends"])).match(/^\w+(?= +built in)/gm);
    const save = async (format) =>
      (await Promise.all([user.page.waitForEvent("download"), user.press(format.toUpperCase())]))[0];
    for (const format of ["toml", ...builtIn]) {
      const download = await save(format);
      const expected = format === "toml" ? Buffer.from(scene) : command(["-", "--format", format], scene);
      assert.equal(download.suggestedFilename(), `cark_-14_2_1.${format}`);
      assert.ok(readFileSync(await download.path()).equals(expected), format);
    }
    await user.drawing(() => user.enter(BOX, "Γ₀(11)"));
    assert.equal((await save("svg")).suggestedFilename(), "plane_Gamma0_11.svg");
  },
);

onScreens("a scene file is followed as it is saved", async (user) => {
  const save = (depth) => {
    writeFileSync(join(folder, "saving"), `theme = "slides"\n[sunburst]\ndepth = ${depth}\n`);
    renameSync(join(folder, "saving"), join(folder, "own.toml"));
  };
  save(2);
  await user.visit(await serve("own.toml"));
  assert.equal(await user.count('[data-role="cell"]'), 18);
  save("'deep'");
  await user.sees("#messages", "error");
  await user.drawing(() => save(3));
  assert.equal(await user.count('[data-role="cell"]'), 42);
  await user.keep("followed");
});

onScreens("the keyboard reaches a cell, its menu and an edge", async (user) => {
  const keys = async (...keys) => {
    for (const key of keys) await user.page.keyboard.press(key);
  };
  await user.visit(url);
  await user.page.focus("#in");
  await keys("Tab", "ArrowLeft", "ArrowLeft");
  await user.sees("#readout", /·\s+L²$/);
  await user.drawing(() => keys("Enter", "Enter"));
  assert.match(await user.scene(), /centre = "L\^2"/);
  await keys("ArrowUp", "Enter", "Escape");
  assert.ok(await user.page.isHidden("#menu"));
  await user.drawing(() => keys("Enter", "Tab", "Enter"));
  await keys("ArrowUp", "ArrowLeft");
  assert.equal(await user.count(".lit .hover"), 1);
  assert.match(await user.scene(), /\[cark\]/);
});

onScreens("an HTML figure shows the word and form under the pointer", async (user) => {
  for (const [scene, selector, tip] of [
    ["[sunburst]\ndepth = 4", item("cell", "L^2"), "L²\n(−1, 1, −1)"],
    ["[cark]\nform = [-14, 2, 1]\ndepth = 1", item("edge", "S"), "S\n(1, −2, −14)"],
  ]) {
    command(["-", "-o", "figure.html"], scene);
    await user.page.goto(`file://${join(folder, "figure.html")}`);
    const spot = await user.page.locator(selector).evaluate((path) => {
      const box = path.getBoundingClientRect();
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
      return path.dataset.role === "cell" ? [box.x + box.width / 2, box.y + box.height / 2] : [x, y];
    });
    await (user.isTouch ? user.page.touchscreen.tap(...spot) : user.page.mouse.move(...spot));
    assert.equal(await user.page.textContent("output"), tip);
  }
  await user.keep("html");
});
