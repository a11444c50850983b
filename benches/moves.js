// Times moves of the explorer's sunburst in Chromium, near I and far from it, in turn.
// A move lasts from the request to the frame that shows the new picture and its details, with nothing drawn ahead.

import { spawn } from "node:child_process";
import { once } from "node:events";

import { chromium } from "playwright-core";

const ROUNDS = 21;
/** The centres are powers of this word, whose entries grow the slowest, so that their words are the longest. */
const WORD = "LSL^2S";
const POWERS = [1, 24, 72, 239];

const binary = process.env.INFOMOD_RENDER ?? "target/release/infomod-render";
const server = spawn(binary, ["serve", "--no-open", "--port", "0"]);
let said = "";
while (!said.includes("\n")) said += await once(server.stderr, "data");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
await page.goto(said.match(/http:\S+/)[0]);
await page.waitForSelector("#details dl");

/**
 * Runs in the page.
 * @param {string} centre
 * @returns {Promise<[milliseconds: number, digits: number]>}
 */
async function move(centre) {
  const [details, start] = [document.getElementById("details"), performance.now()];
  const described = new Promise((resolve) => new MutationObserver(resolve).observe(details, { childList: true }));
  document.getElementById("element").value = centre;
  document.getElementById("search").requestSubmit();
  await described;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const entries = [...details.querySelectorAll(".entries span")].map(({ textContent }) => textContent.replace("−", ""));
  return [performance.now() - start, Math.max(...entries.map((entry) => entry.length))];
}

const results = POWERS.map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, power] of POWERS.entries()) results[index].push(await page.evaluate(move, `(${WORD})^${power}`));
}
const medians = results.map((own) => own.sort(([first], [second]) => first - second)[ROUNDS >> 1]);
console.log("| digits of the centre's entries | a move | against the first |\n| --- | --- | --- |");
for (const [time, digits] of medians)
  console.log(`| ${digits} | ${time.toFixed(0)} ms | ${(time / medians[0][0]).toFixed(2)}× |`);
await browser.close();
server.kill();
