// A short visit in Firefox. Playwright drives only its own build of that, so this uses Puppeteer.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const {execFileSync} = require("node:child_process");
const {test} = require("node:test");
const puppeteer = require("puppeteer-core");
const {ADDRESS, EXAMPLE, screensOf} = require("./visit");

test("in Firefox: an exercise, a tree, Stop and a reload", async () => {
  const executablePath = execFileSync("sh", ["-c", "command -v firefox-esr || command -v firefox"], {encoding: "utf8"}).trim();
  const browser = await puppeteer.launch({browser: "firefox", executablePath, timeout: 120000,
    defaultViewport: {width: 1366, height: 768}});
  try {
    const page = await browser.newPage();
    const faults = [];
    page.setDefaultTimeout(120000);
    page.on("pageerror", error => faults.push(error.message));
    const idle = () => page.waitForSelector("body[aria-busy=false]");
    const click = selector => page.locator(selector).click().then(idle);
    const text = selector => page.$eval(selector, element => element.textContent);
    const submit = entry => page.type("#entry", entry + "\n");
    await page.goto(ADDRESS);
    await idle();
    await click("#begin");
    await click(".steps .task");
    await page.type("#answer", screensOf(1).find(screen => screen.isExercise).solution.join("\n"));
    await click("#check");
    assert.match(await text(".exercise .said"), /That is right/);

    await click("#tabs [value=view]");
    await submit(`:derive ${EXAMPLE}`).then(idle);
    await submit("#60 (\\h p. h p or h (not p)) (\\b. 1) 0");
    await click("#stop");
    assert.match(await text("#log"), /interrupted/);
    await page.reload();
    await idle();
    assert.ok(await page.$eval("#view .stacked", tree => tree.clientWidth > 0 && tree.scrollWidth <= tree.clientWidth));
    assert.match(await text(".exercise .heading"), /done/);
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
});
