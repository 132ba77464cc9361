// Lessons as pages.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const {browse, holds} = require("./cases");
const {screensOf} = require("./visit");

const feedback = visit => visit.text(".exercise .said");

browse("a whole lesson by clicks, from a first visit", async open => {
  const visit = await open();
  assert.ok(await visit.page.isVisible("#showcase .tree .node"));
  await visit.click("button:text-is('Start the course')");
  const screens = screensOf(1);
  for (const {isExercise, examples, wrong, hints, solution} of screens) {
    assert.deepEqual(await visit.page.$$eval(".example textarea", boxes => boxes.map(box => box.value)), examples);
    if (isExercise) {
      await visit.fill("#answer", wrong[0]);
      await visit.click("#check");
      holds(await feedback(visit), "error");
      for (const hint of hints) {
        await visit.click("#hint");
        holds(await visit.text(".hints"), hint.replace(/`/g, ""));
      }
      await visit.click("#solution");
      holds(await visit.text(".hints pre"), solution[0]);
      await visit.fill("#answer", solution.join("\n"));
      await visit.click("#check");
      holds(await feedback(visit), "That is right");
    }
    await visit.click("#onward");
  }
  const exercises = screens.filter(screen => screen.isExercise).length;
  holds(await visit.text("#lessons .lesson >> nth=0"), `${exercises} of ${exercises}`);
  assert.doesNotMatch(await visit.text("#log"), /`|That is right/);
  await visit.reload();
  await visit.click("button:text-is('Continue')");
  holds(await visit.text("#place"), "Lesson 1.2");
});

const SAMPLE = `title: A sample
## The \`heading\`
Some prose with \`code\`.
- one
- two

  A    B
  ────── and     ───── top
  A ∧ B            ⊤

  n    square
  ─    ──────
  2    4
> :derive not 0
> :step not 0
> not 0
---
Define \`t\`.
check: t = 0
solution: t = 0
---
Prove it.
check: proved f : B -o B |- f 0 : B
solution: :prove f : B -o B |- f 0 : B
solution: :by -oE
solution: :by Ax
solution: :by B0I
`;

async function inSample(open, screen) {
  const visit = await open();
  await visit.open("sample.lesson", SAMPLE);
  await visit.click("#run");
  await visit.click(`.steps button >> nth=${screen}`);
  return visit;
}

browse("a screen is typeset, and its examples are live", async open => {
  const visit = await inSample(open, 0);
  const texts = selector => visit.page.locator("#lesson " + selector).allTextContents();
  assert.deepEqual(await texts("code"), ["heading", "code"]);
  assert.deepEqual(await texts("li"), ["one", "two"]);
  assert.deepEqual(await texts(".above > div"), ["A", "B"]);
  assert.deepEqual(await texts(".label"), ["and", "top"]);
  assert.deepEqual(await texts("pre.block"), ["n    square\n─    ──────\n2    4"]);
  holds(await visit.text(".example .tree"), "not 0 : B");
  await visit.click(".example .next");
  holds(await visit.text(".example .step"), "step 1 of 4");

  await visit.fill(".example textarea >> nth=2", "not 1");
  await visit.click(".example >> nth=2 >> text=Run");
  holds(await visit.text(".example .said >> nth=2"), "0 : B");
  await visit.click(".example >> nth=2 >> text=Reset");
  holds(await visit.text(".example .said >> nth=2"), "1 : B");
  await visit.fill(".example textarea >> nth=0", ":derive nonsense");
  await visit.page.keyboard.press("Enter");
  await visit.idle();
  holds(await visit.text(".example .said"), "nonsense is not defined");
  assert.equal(await visit.count(".example .tree"), 0);

  await visit.run(":derive not 1");
  assert.ok(await visit.page.isVisible("#view .tree") && await visit.page.isVisible("#lesson article"));
});

browse("a run that an earlier screen started can be moved at the prompt, and survives a reload", async open => {
  const visit = await inSample(open, 1);
  await visit.run(":next 2");
  await visit.reload();
  holds(await visit.text("#view .step"), "step 2 of 4");
  assert.ok(await visit.page.isVisible("#view .step") && await visit.page.isVisible("#answer"));
});

browse("an answer is kept, checked or not, and a slip does not pass on an earlier answer", async open => {
  const visit = await inSample(open, 1);
  await visit.fill("#answer", "t = not (");
  await visit.click("#backward");
  await visit.click("#onward");
  await visit.reload();
  assert.equal(await visit.page.inputValue("#answer"), "t = not (");
  await visit.run("t = 0");
  await visit.click("#check");
  assert.doesNotMatch(await feedback(visit), /That is right/);
  await visit.fill("#answer", "t = not 1");
  await visit.page.keyboard.press("Control+Enter");
  await visit.idle();
  holds(await feedback(visit), "That is right");
});

browse("a proof by clicks in its exercise, across a reload and a visit to another screen", async open => {
  const visit = await inSample(open, 2);
  const choose = label => visit.click(`#lesson .rules >> text="${label}"`);
  await visit.click("#prove");
  await choose("sp");
  holds(await feedback(visit), "does not apply");
  await choose("⊸E");
  await visit.reload();
  await choose("Ax");
  await visit.click("#backward");
  await visit.click("#onward");
  await visit.click("#prove");
  await visit.run(":by B0I");
  holds(await visit.page.inputValue("#answer"), ":by B0I");
  holds(await feedback(visit), "That is right"); // a finished proof is checked without being asked
});

browse("a proof by the keyboard keeps the focus on its rules", async open => {
  const visit = await inSample(open, 2);
  await visit.click("#prove");
  await visit.page.focus('#lesson .rules >> text="⊸E"');
  await visit.page.keyboard.press("Enter");
  await visit.idle();
  assert.equal(await visit.count("#lesson .rules button:focus"), 1);
});

browse("an exercise by the keyboard alone", async open => {
  const visit = await open();
  const {keyboard} = visit.page;
  const tabTo = async (selector, key = "Tab") => {
    for (let presses = 0; !await visit.count(`${selector}:focus`); presses++) {
      assert.ok(presses < 80, `Tab does not reach ${selector}`);
      await keyboard.press(key);
    }
  };
  const press = () => keyboard.press("Enter").then(() => visit.idle());
  await tabTo("#begin", "Shift+Tab").then(press);
  while (!await visit.count("#answer")) await tabTo("#onward").then(press);
  await tabTo("#answer");
  await keyboard.type(screensOf(1).find(screen => screen.isExercise).solution.join("\n"));
  await tabTo("#check").then(press);
  holds(await feedback(visit), "That is right");
});
