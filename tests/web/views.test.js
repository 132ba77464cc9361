// Trees, runs and plots.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const {browse, holds} = require("./cases");
const {EXAMPLE, PAGE} = require("./visit");

const widthOf = (visit, selector) => visit.page.$eval(selector, element => element.getBoundingClientRect().width);
const scrollOf = visit => visit.page.$eval("#view .tree", tree => tree.scrollLeft);

browse("the paper's example: its value, and its tree stacked on a laptop", async open => {
  const visit = await open();
  assert.ok(fs.statSync(PAGE).size < 2.5e6);
  holds(await visit.run(EXAMPLE), "0 : B -- true; degree 1, rank 2; 24 transitions, space 21");
  await visit.run(`:derive ${EXAMPLE}`);
  assert.ok(await visit.page.$eval("#view .stacked",
    tree => tree.scrollWidth <= tree.clientWidth && tree.scrollHeight <= tree.clientHeight));
  const whole = await visit.count("#view .node");
  await visit.click("#view .node:has(> .line > .rule:text-is('sp')) > .line > .text");
  assert.equal((await visit.page.locator("#view .term .focus").allTextContents()).join(""), "λx. if x then x else x");
  holds(await visit.text("#view .why"), "(sp)");
  await visit.reload();
  holds(await visit.text("#view .why"), "(sp)");
  await visit.click("#view .tree .rule:text-is('sp')");
  assert.equal(await visit.count("#view .node"), whole - 5);
});

browse("a tree that is too wide beside a lesson is an outline, until it is enlarged", async open => {
  const visit = await open();
  await visit.run(":lesson 1");
  await visit.run(`:derive ${EXAMPLE}`);
  await visit.page.waitForSelector("#view .outline");
  await visit.click("#view >> text=Enlarge");
  await visit.page.waitForSelector("#view .stacked");
  assert.equal(await visit.text("#view .layout"), "Outline");
});

browse("a result appears once, and its line brings it back", async open => {
  const visit = await open();
  await visit.run("t = 0\n:derive not t");
  assert.doesNotMatch(await visit.page.innerText("#log"), /⊢/);
  await visit.click("#log >> text='as text'");
  holds(await visit.page.innerText("#log"), "⊢ not t : B");
  await visit.run(":step not 1\n:next");
  await visit.run(":derive 0");
  await visit.click("#log >> text='Show the run' >> nth=1");
  holds(await visit.run(":next"), "step 2");
  await visit.run(":derive 1\n".repeat(50)); // more than the core keeps
  await visit.click("#log >> text='Show the derivation' >> nth=0");
  holds(await visit.text("#view .tree"), "⊢ not t : B");
  await visit.run(":trace not 0");
  holds(await visit.page.innerText("#log > :last-child"), "step 4");
});

browse("a reload keeps the focus within a tree", async open => {
  const visit = await open();
  await visit.run(":complexity n : N |- n not 0\n:focus 1");
  await visit.reload();
  holds(await visit.text("#view .tree"), "n not 0");
  await visit.run("t = not 0\n:derive t\n:type t\n:derive not t\n:focus 2");
  await visit.reload();
  holds(await visit.text("#view .picked"), "⊢ t : B");
});

browse("a large tree comes a part at a time, and can be zoomed and panned", async open => {
  const visit = await open();
  await visit.run(":derive #1000 not 0");
  const first = await visit.count("#view .node");
  assert.ok(first <= 60);
  await visit.click("#view .folded > .line > .rule >> nth=0");
  assert.ok(await visit.count("#view .node") > first);
  await visit.click("#view >> text=Fit");
  const fitted = await widthOf(visit, "#view .canvas");
  assert.ok(fitted <= await widthOf(visit, "#view .tree"));
  for (let i = 0; i < 3; i++) await visit.click("#view [aria-label='zoom in']");
  assert.ok(await widthOf(visit, "#view .canvas") > 1.9 * fitted);
  const before = await scrollOf(visit);
  const {x, y} = await visit.page.locator("#view .tree").boundingBox();
  const {mouse} = visit.page;
  await mouse.move(x + 300, y + 20);
  await mouse.down();
  await mouse.move(x + 200, y + 20, {steps: 4});
  await mouse.up();
  assert.equal(Math.round(await scrollOf(visit) - before), 100);
});

browse("a proof by clicks", async open => {
  const visit = await open();
  const rule = label => `#view .rules >> text="${label}"`;
  await visit.run(":prove f : !(B -o B) |- f (f 0) : B");
  holds(await visit.click(rule("⊸E")), "error");
  for (const label of ["m f", "⊸E"]) await visit.click(rule(label));
  holds(await visit.click("#view .open .text >> nth=1"), "goal ?2");
  for (const label of ["⊸E", "Ax", "B₀I"]) await visit.click(rule(label));
  await visit.reload();
  holds(await visit.click(rule("Ax")), "proved (kernel-checked)");
  assert.equal(await visit.count(".rules"), 0);
  await visit.reload();
  holds(await visit.text("#view .tree"), "f (f 0) : B");
});

browse("the machine: its stack, its bindings, playing it, and a reload", async open => {
  const visit = await open();
  await visit.run(`:step ${EXAMPLE}`);
  await visit.fill("#view .slider", "9");
  const rows = await visit.page.$$eval("#view .saved", all => all.map(row => [...row.cells].map(cell => cell.textContent)));
  assert.deepEqual(rows[0], ["2", "x₂ := z₁", "if ◦ then x₂ else x₂"]);
  assert.equal(rows[1][2], "if ◦ then x₁ else x₁");
  await visit.page.hover("#view .saved .variable:text-is('z₁') >> nth=0");
  assert.equal(await visit.text("#view .binding.lit"), "z₁ := 0");
  await visit.reload();
  holds(await visit.run(":next"), "step 10");
  await visit.page.press("#view .machine", "ArrowDown");
  assert.equal(await visit.count("#view .binding.lit"), 1);
  await visit.page.selectOption("#view select", "20");
  await visit.page.click("#view .play");
  await visit.page.waitForSelector("#view .step:has-text('step 24 of 24')");
  assert.equal(await visit.text("#view .play"), "Play");
});

browse("a B-context that is 100 frames deep fits on the screen", async open => {
  const visit = await open();
  await visit.run(":step #100 (\\x. if x then x else x) 0\n:goto 401");
  assert.equal(await visit.text("#view .saved td"), "100");
  const {y, height} = await visit.page.locator("#view .machine").boundingBox();
  assert.ok(y + height < 768);
  await visit.click("#view >> text=95 more frames");
  assert.equal(await visit.count("#view .saved"), 100);
  await visit.page.press("#view .slider", "End");
  await visit.idle();
  assert.equal(await visit.text("#view .current td >> nth=2"), "0");
});

browse("bounds are plotted over runs, with the costly subterm lit", async open => {
  const visit = await open();
  const lit = async () => (await visit.page.locator("#view .term .focus").allTextContents()).join("");
  const count = selector => visit.page.$$eval("#view svg",
    (charts, part) => charts.map(svg => svg.querySelectorAll(part).length), selector);
  await visit.run(":complexity m : N, n : N |- m (n not) 0");
  assert.deepEqual(await count("rect[width='6.00']"), [12, 12]);
  assert.deepEqual(await count("[stroke-dasharray]"), [12, 12]);
  assert.equal(await lit(), "not");
  holds(await visit.text("#view"), "m·n copies");
  await visit.run(":complexity w : S |- w (\\b y. if y then y else b) 0");
  assert.deepEqual(await count("[stroke-dasharray]"), [0, 12]);
  await visit.run(`:bounds ${EXAMPLE}`);
  await visit.reload();
  holds(await visit.text("#view svg"), "the space is 21");
  holds(await visit.text("#view svg"), "the bound is");
  assert.equal(await lit(), "λx. if x then x else x");
  await visit.run(":growth n = 1..5 : #n not 0");
  assert.deepEqual(await count("rect[width='6.00']"), [5, 5]);
});
