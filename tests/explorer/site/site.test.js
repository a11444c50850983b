// What only the static site has to do: load little, work offline, survive a trap, and run in Firefox.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";

import puppeteer from "puppeteer-core";

import { BOX, browser, command, folder, onScreens, program } from "../browser.js";
import { host } from "../host.js";

const SITE = process.env.SITE;
const CARK = "[cark]\nform = [-14, 2, 1]\n";

const drawn = (scene, format) => command(["-", "--format", format, "-o", "-"], scene);

async function download(user, format) {
  const [file] = await Promise.all([user.page.waitForEvent("download"), user.press(format.toUpperCase())]);
  return readFileSync(await file.path());
}

onScreens(
  "the first figure needs 2.5 MB at most, with no help from the host, and then the site works offline",
  async (user) => {
    const { url, sent, close } = await host(SITE);
    await user.visit(url, CARK);
    await user.until(() => navigator.serviceWorker.controller !== null);
    const first = sent.slice(
      0,
      sent.findIndex(([name]) => name === "offline.js"),
    );
    assert.ok(first.some(([name]) => name === "engine.gz"));
    assert.ok(first.reduce((sum, [, size]) => sum + size, 0) <= 2_500_000);
    close();
    await user.page.goto("about:blank");
    await user.visit(url);
    await user.drawing(() => user.enter(BOX, "Gamma0(11)"));
    assert.deepEqual(await download(user, "pdf"), drawn(await user.scene(), "pdf"));
  },
);

onScreens("a trap is a message, and loses nothing", async (user) => {
  // The trap is raised where the engine calls its host.
  const trap =
    'if (new TextDecoder().decode(given[1]).includes("# trap")) throw new WebAssembly.RuntimeError("unreachable");';
  const mined = (name, bytes) =>
    name === "worker.js" ? Buffer.from(String(bytes).replace("_to_buffer(at) {", `$& ${trap}`)) : bytes;
  await user.visit((await host(SITE, mined)).url, CARK);
  await user.page.fill("#scene", `${CARK}# trap`);
  await user.sees("#messages", "the engine failed");
  assert.equal(await user.scene(), `${CARK}# trap`);
  await user.drawing(() => user.press("Undo"));
  assert.equal(await user.scene(), CARK);
});

test("each example has the command's bytes, as SVG and PDF, and some in every format", async () => {
  const page = await browser.newPage();
  await page.goto((await host(SITE)).url);
  const { examples, formats } = await page.evaluate(async () => (await import("./server.js")).catalogue);
  const differing = [];
  for (const [index, { name, scene }] of examples.entries()) {
    const all = formats.filter((format) => format !== "tikz" || !name.startsWith("portrait"));
    for (const format of index % 12 === 0 || name === "portrait-delta" ? all : ["svg", "pdf"]) {
      const own = await page.evaluate(
        async ([scene, format]) => {
          const { file, errors } = await (await import("./server.js")).render(scene, format);
          return (
            errors?.[0].text ?? new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer())).join()
          );
        },
        [scene, format],
      );
      if (own !== createHash("sha256").update(drawn(scene, format)).digest().join())
        differing.push(`${name}.${format}`);
    }
  }
  assert.deepEqual(differing, []);
});

// Playwright drives only a Firefox of its own.
test("in Firefox, a link opens, a form is typed, a branch is opened, and the PDF downloads", async (context) => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: program("firefox-esr") ?? program("firefox"),
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": folder, "pdfjs.disabled": true },
    defaultViewport: { width: 1400, height: 900 },
    timeout: 120_000,
  });
  context.after(() => firefox.close());
  const page = await firefox.newPage();
  const scene = () => page.evaluate(() => document.getElementById("scene").value);
  const until = async (condition) => {
    for (const start = Date.now(); !(await condition()); await pause(100))
      assert.ok(Date.now() - start < 60_000, String(condition));
  };
  await page.goto(`${(await host(SITE)).url}#${new URLSearchParams({ scene: CARK })}`);
  await until(async () => (await scene()) === CARK);
  await page.click("#element", { count: 3 });
  await page.keyboard.type("1,0,-3\n");
  await until(async () => (await scene()).includes("form = [1, 0, -3]"));
  await until(() => page.evaluate(() => document.getElementById("stage").ariaBusy === "false"));
  const [x, y] = await page.evaluate(() => {
    const edge = document.querySelector('[data-role="edge"][data-spine="false"]');
    const { x, y } = edge.getPointAtLength(edge.getTotalLength() / 2).matrixTransform(edge.getScreenCTM());
    return [x, y];
  });
  await page.mouse.click(Math.round(x), Math.round(y));
  await until(async () => (await scene()).includes("expand = "));
  await page.click("#downloads .main");
  const file = join(folder, "cark_1_0_-3.pdf");
  await until(() => existsSync(file) && statSync(file).size > 0);
  assert.deepEqual(readFileSync(file), drawn(await scene(), "pdf"));
});
