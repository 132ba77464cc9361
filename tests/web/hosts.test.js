// The page on a site that restricts it: it works, or it says what to do.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const {browse, holds} = require("./cases");
const {PAGE, serving} = require("./visit");

/** The body is given the frame that has the page. Violations of a policy are expected, so they are no faults here. */
function hosted(name, {sandbox, policy}, body) {
  const respond = address => address === "/" ? [{}, `<iframe src="stab.html" width=1300 height=700 ${sandbox || ""}></iframe>`]
    : [policy ? {"Content-Security-Policy": policy} : {}, fs.readFileSync(PAGE)];
  browse(name, (_, context) => serving(respond, async address => {
    const page = await context.newPage();
    await page.goto(address);
    await body(page.frameLocator("iframe"));
  }));
}

async function saysWhatToDo(frame) {
  await frame.locator("#blocked").waitFor();
  holds(await frame.locator("#blocked").innerText(), "open it in a tab of its own");
  assert.equal(await frame.locator("main").isVisible(), false);
}

async function enter(frame, entry, expected) {
  await frame.locator("body[aria-busy=false]").waitFor();
  await frame.locator("#entry").fill(entry);
  await frame.locator("#entry").press("Enter");
  await frame.locator("#log", {hasText: expected}).waitFor();
}

const INLINE = "default-src 'none'; script-src 'unsafe-inline'";
hosted("a frame with no scripts", {sandbox: "sandbox"}, saysWhatToDo);
hosted("a policy with no inline scripts", {policy: "default-src 'self'"}, saysWhatToDo);
hosted("a policy with no styles", {policy: INLINE}, saysWhatToDo);
hosted("a policy with no workers", {policy: `${INLINE} 'unsafe-eval'; style-src 'unsafe-inline'`}, saysWhatToDo);
hosted("a policy with no WebAssembly", {policy: `${INLINE} blob:; style-src 'unsafe-inline'`}, saysWhatToDo);

hosted("the least policy that the manual gives", {policy: `${INLINE} 'wasm-unsafe-eval' blob:; style-src 'unsafe-inline'`}, async frame => {
  await enter(frame, ":complexity n : N |- n not 0", "in P");
  await frame.locator("#view svg").first().waitFor();
});

hosted("in a frame that allows only scripts, every button still does something", {sandbox: "sandbox=allow-scripts"}, async frame => {
  await enter(frame, "mine = not 0", "mine : B");
  assert.ok(await frame.locator("#framed").isVisible());
  await frame.getByRole("button", {name: "Download my work"}).click();
  holds(await frame.locator("dialog textarea").inputValue(), "mine = not 0");
  await frame.locator("dialog >> text=Close").click();
  await frame.locator("#tabs >> text=Editor").click();
  await frame.locator("#new").click();
  await frame.locator("dialog input").fill("notes");
  await frame.locator("dialog input").press("Enter");
  await frame.locator("#files", {hasText: "notes.stab"}).waitFor();
  await frame.locator("#delete").click();
  await frame.locator("dialog button:text-is('Delete')").click();
  await frame.locator("#files", {hasNotText: "notes.stab"}).waitFor();
});
