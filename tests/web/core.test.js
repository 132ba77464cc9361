// The core gives in the page what it gives at a terminal.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const {browse, holds} = require("./cases");
const {ADDRESS, SOURCE, native, readSource, screensOf} = require("./visit");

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

// The one entry of the scripts that is beyond the stated limits.
const TOO_DEEP = "#100000 not 0\n";

// The unit tests hold the terminal program to the same lines.
for (const name of fs.readdirSync(`${SOURCE}/tests/scripts`)) {
  browse(`the script ${name}`, async open => {
    const visit = await at80Columns(open, COLLECTING);
    for (const [, entries, lines] of readSource(`tests/scripts/${name}`).matchAll(/((?:^(?!-->).+\n)+)((?:^-->.*\n)*)/gm)) {
      const expected = lines.replace(/^--> ?/gm, "");
      const found = (await visit.run(entries)).replace(/Download .*$/, "");
      if (entries === TOO_DEEP) holds(found, "the stack is full");
      else assert.equal(found, expected);
    }
  });
}

// The data lies in another folder, and a piped entry has a place in its errors, which moves the line breaks.
async function requireNativeOutput(visit, groups) {
  const plain = text => text.replace(/,\s+at\s+<stdin>:\d+/g, "")
    .replace(/<stdin>:\d+:\d+: |\S*\/share\/|Download .*?\.(stab|tex|html|svg|json|txt)/g, "").split(/\s+/);
  let found = "";
  for (const entries of groups) found += await visit.run(entries);
  const upTo = end => native(groups.slice(0, end).join("\n") + "\n").output;
  // A lesson's screen is typeset, so its text is not in the log.
  const screens = groups.flatMap((entry, at) => /^:lesson \d/.test(entry) ? [upTo(at + 1).slice(upTo(at).length)] : []);
  assert.deepEqual(plain(found), plain(screens.reduce((text, screen) => text.replace(screen, ""), upTo(groups.length))));
  return found;
}

const inFolder = (folder, pattern) => fs.readdirSync(`${SOURCE}/${folder}`).filter(name => pattern.test(name));

// The page typesets the prose itself, so it is the examples and the marking that are compared.
async function takeLessons(visit, numbers) {
  const squeezed = text => text.replace(/<stdin>:\d+:\d+: |\S*\/share\/|\s/g, "");
  await visit.run(":set width 80");
  for (const number of numbers) {
    const screens = screensOf(number);
    const entries = screens.flatMap(({isExercise, solution}) => [...isExercise ? [...solution, ":check"] : [], ":lesson next"]);
    const expected = squeezed(native([`:lesson ${number}`, ...entries, ""].join("\n")).output);
    await visit.run(`:lesson ${number}`);
    for (const {isExercise, solution, examples, text} of screens) {
      const found = await visit.page.$$eval(".example", cards => cards.map(card => ({
        said: [...card.querySelectorAll(".output > :not(.view-line, .advice)")].map(part => part.textContent).join(""),
        isDrawn: card.querySelector(".picture[hidden]") === null || card.querySelector(".figure .caption") !== null})));
      assert.equal(found.length, examples.length);
      for (const {said, isDrawn} of found) assert.ok(isDrawn && expected.includes(squeezed(said)), `lesson ${number}: ${said}`);
      assert.equal(await visit.count("#lesson .inference"), text.match(/[─═]{3,} +[^\s─]/g)?.length || 0, text);
      assert.doesNotMatch(await visit.page.$$eval("article > :is(p, ul, ol, h3)", all => all.map(each => each.textContent).join()), /`/);
      if (isExercise) {
        await visit.fill("#answer", solution.join("\n"));
        await visit.click("#check");
        holds(await visit.text(".exercise .said"), "That is right.");
      }
      await visit.click("#onward");
    }
  }
}

browse("every lesson and its solutions", async open =>
  takeLessons(await open(), inFolder("share/lessons", /\.lesson$/).map(name => parseInt(name))));

// All twenty would take many minutes so. These have trees, proofs, runs and bounds.
browse("some lessons, collecting always", async open => takeLessons(await open(COLLECTING), [4, 8, 20]));

browse("every library and example", async open => {
  const found = await requireNativeOutput(await at80Columns(open, ADDRESS), [
    ...inFolder("share", /\.stab$/).map(name => `:load ${name}`),
    ...inFolder("share/examples", /\.tm$/).map(name => `:atm machine examples/${name}\nmachine "011"`),
    ...inFolder("share/examples", /\.(cnf|qdimacs)$/).map(name => `:qbf formula examples/${name}\nformula`)]);
  assert.doesNotMatch(found, /error/);
});

for (const name of inFolder("man", /\.7$/)) {
  browse(`the examples of ${name}`, async open => {
    const entries = [...readSource(`man/${name}`).matchAll(/^(?:stab|goal)> (.*)/gm)]
      .map(([, entry]) => entry.replace(/\\([e&-])/g, (_, escaped) => ({e: "\\", "&": "", "-": "-"})[escaped]));
    await requireNativeOutput(await at80Columns(open, ADDRESS), entries);
  });
}

for (const format of ["json", "tex", "svg"]) {
  browse(`the exports as ${format}`, async open => {
    const visit = await at80Columns(open, COLLECTING);
    const turing = readSource("tests/cases/turing.stab");
    const entries = readSource("tests/cases/exports.stab").replace(/EXT$/gm, format);
    const {files} = native(entries, {"turing.stab": turing});
    await visit.open("turing.stab", turing);
    for (const part of entries.split(/(?<=^:export .*\n)/m).filter(each => each.includes(":export"))) {
      const {name, text} = await visit.downloadFrom(() => visit.run(part));
      // The two C libraries round a few coordinates of a plot differently.
      const rounded = picture => name.startsWith("growth") && format !== "json" ? picture.replace(/\d+\.\d+/g, "") : picture;
      assert.equal(rounded(text), rounded(files[name]));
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
  for (const entry of [nested(500), "#1000 not 0", `len "${"0".repeat(1000)}" not 0`]) holds(await visit.run(entry), "0 : B");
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
