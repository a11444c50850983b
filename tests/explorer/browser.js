// Starts the real binary and Chromium, and drives the page as a user of a mouse or a touch screen would.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, test } from "node:test";

import { chromium } from "playwright-core";

import { host } from "./host.js";

const BINARY = resolve(process.env.INFOMOD_RENDER ?? "target/debug/infomod-render");
const SCREENS = {
  desktop: { viewport: { width: 1400, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 },
};

export const program = (name) =>
  process.env.PATH.split(delimiter)
    .map((path) => join(path, name))
    .find(existsSync);
export const folder = mkdtempSync(join(tmpdir(), "explorer-"));
export const browser = await chromium.launch({
  executablePath: program("chromium"),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});
const servers = [];

after(async () => {
  await browser.close();
  servers.forEach((server) => server.kill());
  rmSync(folder, { recursive: true });
});

export const command = (args, input) =>
  execFileSync(BINARY, [...args, "--quiet"], { input, cwd: folder, maxBuffer: 1e8 });

/** The explorer's address. If SITE names a built site, that stands in for `serve`, except to follow a file. */
export async function serve(...args) {
  if (process.env.SITE && args.length === 0) return (await host(process.env.SITE)).url;
  const server = spawn(BINARY, ["serve", "--no-open", "--port", "0", ...args], { cwd: folder });
  servers.push(server);
  let said = "";
  while (!said.includes("\n")) said += await once(server.stderr, "data");
  return said.match(/http:\S+/)[0];
}

class User {
  constructor(page, screen) {
    Object.assign(this, { page, screen, isTouch: screen === "phone", requests: [] });
    page.on("request", (request) => this.requests.push(request.url()));
  }

  /** Does something, and waits for the picture that it brings. */
  async drawing(action) {
    await this.page.evaluate(() => {
      const picture = document.getElementById("picture");
      window.drawn = false;
      picture.addEventListener("drawn", () => (window.drawn = true), { once: true });
    });
    await action();
    await this.until(() => window.drawn);
  }

  /** The page's policy forbids the evaluation that Playwright's own waiting needs. */
  async until(condition) {
    for (const start = Date.now(); !(await this.page.evaluate(condition));) {
      assert.ok(Date.now() - start < 30_000, `never true: ${condition}`);
      await this.page.waitForTimeout(15);
    }
  }

  async visit(url, scene) {
    await this.page.goto(scene ? `${url}#${new URLSearchParams({ scene })}` : url);
    await this.page.waitForSelector("#picture svg");
  }

  reveal() {
    return this.page.evaluate(() => document.getElementById("picture").scrollIntoView({ block: "nearest" }));
  }

  /** The place on the screen at two shares of an element's box, from its lower left corner. */
  async within(selector, across, up) {
    await this.reveal();
    const box = await this.page.locator(selector).evaluate((element) => element.getBoundingClientRect().toJSON());
    return [box.left + across * box.width, box.bottom - up * box.height];
  }

  click(spot) {
    return this.isTouch ? this.page.touchscreen.tap(...spot) : this.page.mouse.click(...spot);
  }

  /** Moves each finger from its first spot to its second. */
  async touch(...fingers) {
    const session = await this.page.context().newCDPSession(this.page);
    const at = (share) =>
      fingers.map(([[x, y], [toX, toY]], id) => ({ id, x: x + share * (toX - x), y: y + share * (toY - y) }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (const share of [0.5, 0.75, 1, 1]) {
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  async drag([x, y], right, down) {
    if (this.isTouch)
      return this.touch([
        [x, y],
        [x + right, y + down],
      ]);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 4 });
    return this.page.mouse.up();
  }

  /** Doubles the size about a spot, with a pinch or the wheel. */
  async magnify([x, y]) {
    if (this.isTouch)
      return this.touch(
        [
          [x - 30, y],
          [x - 60, y],
        ],
        [
          [x + 30, y],
          [x + 60, y],
        ],
      );
    await this.page.mouse.move(x, y);
    return this.page.mouse.wheel(0, -300);
  }

  tab(name) {
    return this.drawing(() => this.page.locator("nav").getByRole("button", { name }).click());
  }

  async spot(selector) {
    await this.reveal();
    return this.page.evaluate(async (selector) => {
      const { x, y } = (await import("./stage.js")).middle(document.querySelector(selector));
      return [x, y];
    }, selector);
  }

  async hover(selector) {
    await this.page.mouse.move(...(await this.spot(selector)));
  }

  async choose(selector) {
    await this.click(await this.spot(selector));
  }

  press(name) {
    const button = this.page.getByRole("button", { name, exact: true }).first();
    return this.isTouch ? button.tap() : button.click();
  }

  pick(name, value) {
    return this.drawing(() => this.page.getByRole("combobox", { name, exact: true }).selectOption(value));
  }

  async enter(name, text) {
    await this.page.getByRole("textbox", { name, exact: true }).fill(text);
    await this.page.keyboard.press("Enter");
  }

  scene() {
    return this.page.inputValue("#scene");
  }

  count(selector) {
    return this.page.locator(selector).count();
  }

  sees(selector, text) {
    return this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  /** Keeps a screenshot, if SCREENSHOTS names a folder. */
  async keep(name) {
    if (!process.env.SCREENSHOTS) return;
    await this.page.waitForTimeout(200);
    await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${this.screen}.png`), fullPage: true });
  }
}

/** A test on each screen, which also fails on any error in the console, any outside request, and a page too wide. */
export function onScreens(name, body) {
  for (const screen of Object.keys(SCREENS)) {
    test(`${name} (${screen})`, async (context) => {
      const page = await browser.newPage(SCREENS[screen]);
      context.after(() => page.close());
      page.setDefaultTimeout(20_000);
      const [user, errors] = [new User(page, screen), []];
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      page.on("pageerror", (error) => errors.push(String(error)));
      await body(user);
      assert.deepEqual(errors, []);
      assert.deepEqual(
        user.requests.filter((url) => !/^(http:\/\/127\.0\.0\.1:|file:|blob:|data:)/.test(url)),
        [],
      );
      assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= SCREENS[screen].viewport.width);
    });
  }
}

export const BOX = "A word, matrix or form, a number or a group";

export const item = (role, word) => `[data-role="${role}"][data-word="${word}"]`;
