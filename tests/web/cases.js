// A test with a browser profile of its own, which fails on any fault of a script and on any request.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const {after, before, test} = require("node:test");
const {Visit, launch} = require("./visit");

let browser;
before(async () => browser = await launch());
after(() => browser.close());

/** The body is given a function that opens a tab. */
function browse(name, body, settings = {}) {
  test(name, async () => {
    const context = await browser.newContext({viewport: {width: 1366, height: 768}, ...settings});
    const visits = [];
    try {
      await body(async address => visits[visits.push(await Visit.start(context, address)) - 1], context);
      assert.deepEqual(visits.flatMap(visit => visit.faults), []);
    } finally {
      await context.close();
    }
  });
}

function holds(text, part) {
  assert.ok(text.replace(/\s+/g, " ").includes(part), `expected: ${part}\nwithin: ${text.slice(-800)}`);
}

module.exports = {browse, holds};
