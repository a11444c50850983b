// What only the static site has to do: load little, work offline, survive a trap, and run in Firefox.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";

import { firefox } from "playwright-core";

import { BOX, User, browser, command, folder, onScreens, program } from "../browser.js";
import { host } from "../host.js";

const SITE = process.env.SITE;
const CARK = "[cark]\nform = [-14, 2, 1]\n";

const drawn = (scene, format) => command(["-", "--format", format, "-o", "-"], scene);

async function download(user, format) {
  const [file] = await Promise.all([user.page.waitForEvent("download"), user.press(format.toUpperCase())]);
  return readFileSync(await file.path());
}

onScreens("the first figure needs 2.5 MB at most, and then the site works offline", async (user) => {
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
});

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

onScreens("a number that needs the sieve is refused, with that cause", async (user) => {
  await user.visit((await host(SITE)).url, CARK);
  await user.page.fill("#scene", "[topograph]\nform = [1, 0, 1]\nrepresent = '14619726103222346813592633985344629'\n");
  await user.sees("#messages", "no sieve");
});

test("each example has the command's bytes, as SVG and PDF, and some in every format", async () => {
  const page = await browser.newPage();
  await page.goto((await host(SITE)).url);
  const { examples, formats } = await page.evaluate(async () => (await import("./server.js")).catalogue);
  const differing = [];
  for (const [index, { name, scene }] of examples.entries()) {
    for (const format of index % Number(process.env.EVERY ?? 12) === 0 ? formats : ["svg", "pdf"]) {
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

test("in Firefox, a link opens, a form is typed, a branch is opened, and the PDF downloads", async (context) => {
  const own = await firefox.launch({
    channel: "moz-firefox",
    executablePath: program("firefox-esr") ?? program("firefox"),
    firefoxUserPrefs: { "browser.download.folderList": 2, "browser.download.dir": folder, "pdfjs.disabled": true },
  });
  context.after(() => own.close());
  const user = new User(await own.newPage({ viewport: { width: 1400, height: 900 } }), "desktop");
  await user.visit((await host(SITE)).url, CARK);
  await user.drawing(() => user.enter(BOX, "1,0,-3"));
  await user.drawing(() => user.choose('[data-role="edge"][data-spine="false"]'));
  assert.match(await user.scene(), /form = \[1, 0, -3\]\nexpand = /);
  await user.press("PDF");
  const file = join(folder, "cark_1_0_-3.pdf");
  for (let tries = 0; tries < 300 && !(existsSync(file) && statSync(file).size > 0); tries++) await pause(100);
  assert.deepEqual(readFileSync(file), drawn(await user.scene(), "pdf"));
});
