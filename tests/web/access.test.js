// No view has a fault that axe-core calls serious or critical.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const axe = require("axe-core");
const {browse} = require("./cases");
const {EXAMPLE, screensOf} = require("./visit");

const proofScreen = screensOf(2).findIndex(({text}) => /^check: proved/m.test(text));
const ruleScreen = screensOf(2).findIndex(({text}) => text.includes("───"));

const VIEWS = {
  "a first visit": () => undefined,
  "a derivation": visit => visit.run(`:derive ${EXAMPLE}\n:focus 1`),
  "its other layout": visit => visit.click("#view .layout"),
  "a computation": visit => visit.run(`:bigstep ${EXAMPLE}`),
  "a proof": visit => visit.run(":prove f : !(B -o B) |- f (f 0) : B\n:by m f\n:by -oE"),
  "a deep run": visit => visit.run(":prove off\n:step #20 (\\x. if x then x else x) 0\n:goto 81"),
  "complexity": visit => visit.run(":complexity n : N |- n not 0"),
  "bounds": visit => visit.run(`:bounds ${EXAMPLE}`),
  "growth": visit => visit.run(":growth n = 1..5 : #n not 0"),
  "the editor, with an error": async visit => {
    await visit.open("slip.stab", "dup : B -o B * B = \\x. <x, x>");
    await visit.click("#run");
  },
  "a question": visit => visit.click("#new"),
  "help": async visit => {
    await visit.click("dialog >> text=Cancel");
    await visit.click("#tabs >> text=Help");
  },
  "a lesson's rules": async visit => {
    await visit.run(":lesson 2");
    await visit.click(`.steps button >> nth=${ruleScreen}`);
  },
  "an exercise": async visit => {
    await visit.click(`.steps button >> nth=${proofScreen}`);
    for (const button of ["#prove", "#check", "#hint"]) await visit.click(button);
  },
  "the list of lessons": visit => visit.click("#all-lessons"),
};

for (const [width, height] of [[1366, 768], [360, 700]]) {
  for (const colorScheme of ["light", "dark"]) {
    browse(`axe-core, ${width} wide and ${colorScheme}`, async open => {
      const visit = await open();
      await visit.page.evaluate(axe.source);
      const faults = [];
      for (const [name, show] of Object.entries(VIEWS)) {
        await show(visit);
        const {violations} = await visit.page.evaluate(() => window.axe.run({resultTypes: ["violations"]}));
        for (const {id, nodes} of violations.filter(({impact}) => ["serious", "critical"].includes(impact)))
          faults.push(`${name}: ${id}: ${nodes[0].target} ${nodes[0].failureSummary}`);
        assert.equal(await visit.page.evaluate(() => Math.max(document.body.scrollWidth, document.querySelector("main").scrollWidth)),
          width, name);
      }
      assert.deepEqual(faults, []);
    }, {viewport: {width, height}, colorScheme});
  }
}
