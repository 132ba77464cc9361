// The page's time over the terminal program's, on the workloads of the benchmark.
/* eslint-env node */
"use strict";

const fs = require("node:fs");
const {SOURCE, Visit, launch, native, readSource} = require("./visit");

const RUNS = 5;
const FOLDER = "tests/bench/workloads";
const FILES = Object.fromEntries(fs.readdirSync(`${SOURCE}/${FOLDER}`).map(name => [name, readSource(`${FOLDER}/${name}`)]));

/** The seconds from now until the page is idle, by the page's own clock. */
function timeIn(page, entry) {
  return page.evaluate(text => new Promise(resolve => {
    const started = performance.now();
    new MutationObserver(() => document.body.ariaBusy === "false" && resolve((performance.now() - started) / 1000))
      .observe(document.body, {attributes: true});
    document.querySelector("#entry").value = text;
    document.querySelector("#enter").click();
  }), entry);
}

function noteWhenReady() {
  new MutationObserver(() => document.body.ariaBusy === "false" && !window.readyAt && (window.readyAt = performance.now() / 1000))
    .observe(document, {attributeFilter: ["aria-busy"], subtree: true});
}

// Each run has a new profile, so the browser has compiled nothing beforehand.
async function measure(browser, name) {
  const started = performance.now();
  const {output} = native(`:load ${name}`, FILES);
  const own = (performance.now() - started) / 1000;
  const context = await browser.newContext();
  await context.addInitScript(noteWhenReady);
  const visit = await Visit.start(context);
  for (const file of Object.keys(FILES).filter(each => each === name || !each.endsWith(".stab"))) await visit.open(file, FILES[file]);
  const page = await timeIn(visit.page, `:load ${name}`);
  const words = text => text.replace(/\s+(-- )?/g, " ");
  if (words(await visit.result()) !== words(output)) throw new Error(`${name} gives another result in the page`);
  const ready = await visit.page.evaluate(() => window.readyAt);
  await context.close();
  return {own, page, ready};
}

async function main() {
  const browser = await launch();
  const cell = value => (value.toFixed ? value.toFixed(2) : value).padStart(10);
  const row = (name, ...values) => console.log(name.padEnd(12) + values.map(cell).join(""));
  const names = Object.keys(FILES).filter(name => name.endsWith(".stab"));
  const readiness = [];
  let product = 1;
  row("\nseconds".padEnd(13), "terminal", "page", "ratio");
  for (const name of names) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await measure(browser, name));
    const [own, page] = ["own", "page"].map(key => Math.min(...runs.map(run => run[key])));
    readiness.push(...runs.map(run => run.ready));
    product *= page / own;
    row(name.replace(".stab", ""), own, page, page / own);
  }
  console.log(`geometric mean of page/terminal: ${(product ** (1 / names.length)).toFixed(2)}; the target is 2`);
  readiness.sort((a, b) => a - b);
  console.log(`ready after ${readiness[readiness.length >> 1].toFixed(2)} s in the median, and ${readiness.pop().toFixed(2)} s at worst`);
  await browser.close();
}

main();
