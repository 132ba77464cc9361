// The core gives in the page what it gives at a terminal.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const {browse, holds} = require("./cases");
const {ADDRESS, SOURCE, native, readSource} = require("./visit");

// A pointer that the collector cannot see then shows at once.
const COLLECTING = ADDRESS + "?collect-always";

async function at80Columns(open, address) {
  const visit = await open(address);
  await visit.page.$eval("#log", log => {
    const ruler = document.querySelector("#ruler");
    log.style.setProperty("--width", `${ruler.offsetWidth / ruler.textContent.length * 80.5}px`);
  });
  await visit.page.addStyleTag({content: ".turn { width: var(--width) }"});
  return visit;
}

// The stated limits make the only differences.
const DIFFERENT = new Map([]);

// The unit tests hold the terminal program to the same lines.
for (const name of fs.readdirSync(`${SOURCE}/tests/scripts`)) {
  browse(`the script ${name}`, async open => {
    const visit = await at80Columns(open, COLLECTING);
    for (const [, entries, lines] of readSource(`tests/scripts/${name}`).matchAll(/((?:^(?!-->).+\n)+)((?:^-->.*\n)*)/gm)) {
      const expected = lines.replace(/^--> ?/gm, "");
      const found = (await visit.run(entries)).replace(/Download .*$/, "");
      const differ = DIFFERENT.get(entries.trim());
      if (process.env.ALL) { if (found !== expected) console.log(name, entries, expected, found); continue; }
      assert.equal(found, differ ? differ(expected) : expected);
    }
  });
}

function entriesOfLesson(number) {
  const screens = readSource(`share/lessons/${number}.lesson`).split("\n---\n");
  const solved = screen => [...[...screen.matchAll(/^solution: (.*)/gm)].map(match => match[1]), ":check"];
  return [`:lesson ${number}`, ...screens.flatMap(screen => [.../^check/m.test(screen) ? solved(screen) : [], ":lesson next"])];
}

browse("every lesson and its solutions", async open => {
  const visit = await at80Columns(open, ADDRESS);
  const entries = fs.readdirSync(`${SOURCE}/share/lessons`).flatMap(name => entriesOfLesson(parseInt(name)));
  // Files are read from another folder, and a piped entry has a place in its errors.
  const placeless = text => text.replace(/^\S+:\d+:\d+: (error|warning)[^]*?(?=^\S)|^(error|warning)[^]*?(?=^\S)/gm, "refused\n");
  let found = "";
  for (const lesson of entries.join("\n").split(/\n(?=:lesson \d)/)) found += await visit.run(lesson);
  const expected = native(entries.join("\n") + "\n").output;
  assert.equal(found.split("That is right.").length, entries.filter(entry => entry === ":check").length + 1);
  assert.doesNotMatch(found, /the stack is full|max-memory/);
  assert.equal(placeless(found).replace(/^.*(Enter|:check|:lesson next).*\n/gm, ""),
    placeless(expected).replace(/^.*(Enter|:check|:lesson next).*\n/gm, ""));
});

browse("every library, example and workload", async open => {
  const visit = await at80Columns(open, ADDRESS);
  const inFolder = (folder, pattern) => fs.readdirSync(`${SOURCE}/${folder}`).filter(name => pattern.test(name));
  const entries = [
    ...inFolder("share", /\.stab$/).map(name => `:load ${name}`),
    ...inFolder("share/examples", /\.tm$/).map(name => `:atm machine examples/${name}\nmachine "011"\n:forget machine`),
    ...inFolder("share/examples", /\.(cnf|qdimacs)$/).map(name => `:qbf formula examples/${name}\nformula`),
    ":load problems/solution\n:load problems/tests"].join("\n");
  const placeless = text => text.replace(/^\S+:\d+:\d+: warning[^]*?(?=^\S)|^warning[^]*?(?=^\S)/gm, "");
  const found = await visit.run(entries);
  assert.doesNotMatch(found, /error/);
  assert.equal(placeless(found), placeless(native(entries).output));
});

for (const format of ["json", "tex", "svg"]) {
  browse(`the exports as ${format}`, async open => {
    const visit = await at80Columns(open, COLLECTING);
    const turing = readSource("tests/cases/turing.stab");
    const entries = readSource("tests/cases/exports.stab").replace(/EXT$/gm, format);
    const {files} = native(entries, {"turing.stab": turing});
    await visit.open("turing.stab", turing);
    for (const part of entries.split(/(?<=^:export .*\n)/m).filter(each => each.includes(":export"))) {
      const {name, text} = await visit.downloadFrom(() => visit.run(part));
      assert.equal(text, files[name]);
      await visit.page.waitForTimeout(100); // Chromium drops downloads beyond ten a second
    }
  });
}

browse("a term that is too deep, and too much memory, are errors that lose nothing", async open => {
  const visit = await open();
  await visit.run("kept = not 0");
  const nested = depth => "not (".repeat(depth) + "0" + ")".repeat(depth);
  for (const entry of [nested(20000), "#100000 not 0", `:derive ${"\\x. ".repeat(20000)}0`, `f : ${"B -o ".repeat(20000)}B = 0`])
    holds(await visit.run(entry), "the stack is full");
  for (const entry of [nested(400), "#1000 not 0"]) holds(await visit.run(entry), "0 : B");
  holds(await visit.run(":set max-memory 64\n#30 (#30 (#30 (#30 (#30 not)))) 0"), "limit of 64 MB");
  holds(await visit.run("kept"), "1 : B");
});

browse("memory is used again", async open => {
  const visit = await open();
  const refusal = "dup : B -o B * B = \\x. <x, x>\n";
  const found = await visit.run(":set max-memory 128\n" + ":type mul #30 #30\n".repeat(3000) + refusal.repeat(100));
  assert.doesNotMatch(found, /max-memory/);
  assert.equal(found.split("x is used twice").length, 101);
});
