// The page, as a class would use it.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const http = require("node:http");
const {browse, holds} = require("./cases");
const {ADDRESS, PAGE, native} = require("./visit");

const EXAMPLE = "(\\f z. f (f z)) (\\x. if x then x else x) 0";
const ENDLESS = "#60 (\\h p. h p or h (not p)) (\\b. 1) 0";
const linkTo = text => `${ADDRESS}#run=${encodeURIComponent(text)}`;
const rule = label => `#rules >> text="${label}"`;

browse("the paper's example: its value, its tree and its run", async open => {
  const visit = await open();
  assert.ok(fs.statSync(PAGE).size < 2e6);
  holds(await visit.run(EXAMPLE), "0 : B -- true; degree 1, rank 2; 24 transitions, space 21");
  await visit.run(`:derive ${EXAMPLE}`);
  const whole = await visit.count("#tree .node");
  await visit.click("#tree .node:has(> .line > .rule:text-is('sp')) > .line > .text");
  assert.equal((await visit.page.locator("#term .focus").allTextContents()).join(""), "λx. if x then x else x");
  holds(await visit.text("#why"), "(sp)");
  await visit.click("#tree .rule:text-is('sp')");
  assert.equal(await visit.count("#tree .node"), whole - 5);

  await visit.run(`:step ${EXAMPLE}`);
  await visit.page.fill("#slider", "9");
  await visit.idle();
  assert.equal(await visit.text("#parts dd >> nth=1"), "if (if ◦ then x₂ else x₂) then x₁ else x₁");
  holds(await visit.run(":next"), "step 10");
  holds(await visit.text("#step"), "step 10 of 24");
  await visit.run(":growth n = 1..5 : #n not 0");
  assert.ok(await visit.page.$eval("#view img", image => image.decode().then(() => image.naturalWidth)));
});

browse("a large tree comes a part at a time, and a long run has a slider", async open => {
  const visit = await open();
  await visit.run(":derive #1000 not 0");
  const first = await visit.count("#tree .node");
  assert.ok(first <= 60);
  await visit.click("#tree .folded > .line > .rule >> nth=0");
  assert.ok(await visit.count("#tree .node") > first);
  await visit.run(":step #80 (\\x. if x then x else x) 0");
  await visit.page.press("#slider", "End");
  await visit.idle();
  assert.equal(await visit.text("#parts dd >> nth=3"), "0");
});

browse("a proof by clicks", async open => {
  const visit = await open();
  await visit.run(":prove f : !(B -o B) |- f (f 0) : B");
  holds(await visit.click(rule("⊸E")), "error");
  for (const label of ["m f", "⊸E"]) await visit.click(rule(label));
  holds(await visit.click("#tree .open .text >> nth=1"), "goal ?2");
  for (const label of ["⊸E", "Ax", "B₀I"]) await visit.click(rule(label));
  await visit.reload();
  holds(await visit.click(rule("Ax")), "proved (kernel-checked)");
  assert.equal(await visit.count("#rules"), 0);
});

browse("a lesson, whose place and answers survive a reload", async open => {
  const visit = await open();
  await visit.click("#tabs >> text=Course");
  holds(await visit.click("#course .lesson >> nth=0"), "Lesson 1");
  await visit.run("");
  for (let i = 0; i < 2; i++) await visit.click("#onward");
  await visit.run("xor = \\x y. x");
  holds(await visit.click("#check"), "not right yet");
  await visit.run("xor = \\x y. if x then not y else y");
  await visit.reload();
  holds(await visit.click("#check"), "That is right");
  await visit.click("#tabs >> text=Course");
  holds(await visit.text("#course .lesson >> nth=0"), "1 of 3");
});

async function stopsAndLosesNothing(visit) {
  await visit.run(`kept = not 0\n:step ${EXAMPLE}\n:next 5`);
  for (const entry of [ENDLESS, `:trace ${ENDLESS}`]) {
    await visit.submit(entry);
    holds(await visit.click("#stop"), "error: interrupted");
  }
  holds(await visit.run(":next"), "step 6");
  holds(await visit.run(":undo"), "undid the definition of kept");
}

browse("Stop", async open => stopsAndLosesNothing(await open()));

browse("Stop, on a static host", async open => {
  const server = http.createServer((_, response) => response.setHeader("Content-Type", "text/html").end(fs.readFileSync(PAGE)));
  await new Promise(resolve => server.listen(0, "127.0.0.1", resolve));
  try {
    await stopsAndLosesNothing(await open(`http://127.0.0.1:${server.address().port}/`));
  } finally {
    server.close();
  }
});

browse("a worker that ignores Stop is replaced", async (open, context) => {
  await context.addInitScript(() => {
    const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function(...parts) {
      if (parts[0] !== "stop") post.apply(this, parts);
    };
  });
  const visit = await open();
  await visit.run("kept = not 0");
  await visit.submit(ENDLESS);
  holds(await visit.click("#stop"), "error: interrupted");
  holds(await visit.run("kept"), "1 : B");
});

browse("work survives a reload, and the terminal program loads it", async open => {
  const visit = await open();
  await visit.run("type Two = B * B\nold = 0\nuses = not old\nold = 1\n:set cut 50\n:prove |- 0 : B\n:by B0I");
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("gone = 0\nstays = 1"));
  await visit.click("#tabs >> text=Editor");
  await visit.click("#run");
  await visit.reload();
  holds(await visit.run("<uses, old, gone>\n:set cut"), "⟨1, 1, 0⟩");
  holds(await visit.result(), "50");
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.replaceRange("-- ", {line: 0, ch: 0}));
  await visit.click("#run");
  holds(await visit.run("gone"), "gone is not defined");
  const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));
  const {output} = native(`:load ${name}\n<uses, stays> : Two\n:assert proved |- 0 : B\n`, {[name]: text});
  holds(output, "⟨1, 1⟩");
  assert.doesNotMatch(output, /error/);
});

browse("the first stored form still opens, and a damaged one is set aside", async open => {
  const visit = await open();
  const store = text => visit.page.evaluate(work => localStorage.setItem("stab.1.work", work), text).then(() => visit.reload());
  await store('{"steps":[["replay typed","a = 1"],["replay typed","b = c"]],"settings":"","inLesson":false,"isProving":false}');
  holds(await visit.result(), "recovered.stab");
  holds(await visit.run("a"), "1 : B");
  await store("{");
  holds(await visit.result(), "unreadable.txt");
});

browse("two tabs add to one session", async open => {
  const [first, second] = [await open(), await open()];
  const reaches = (visit, name) =>
    visit.page.waitForFunction(text => String(localStorage.getItem("stab.1.work")).includes(text), name);
  await first.run("uno = 0");
  await reaches(second, "uno");
  await second.run("dos = not uno");
  await reaches(first, "dos");
  holds(await first.run("dos"), "1 : B");

  await first.submit(`tres = 0\n${ENDLESS}`);
  await first.page.waitForSelector("#stop");
  await second.run("cuatro = 1");
  await reaches(first, "cuatro");
  holds(await first.click("#stop"), "other-tab.stab");
  holds(await first.run(":load other-tab\n<tres, cuatro>"), "⟨0, 1⟩");
});

browse("neither :save nor the download drops what the editor has", async open => {
  const visit = await open();
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("never_run = ("));
  holds(await visit.run("a = 0\n:save work.stab"), "is now in work-2.stab");
  const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));
  holds(text, "-- never_run = (");
  assert.equal(native(`:load ${name}`, {[name]: text}).output, "loaded session.stab: 1 definition\n");
});

browse("a browser that keeps nothing says so", async (open, context) => {
  await context.addInitScript(() => Storage.prototype.setItem = () => {
    throw new Error("full");
  });
  const visit = await open();
  await visit.run("a = 0\n:save a.stab\n:forget a");
  holds(await visit.run(":load a\na"), "0 : B");
  assert.ok(await visit.page.isVisible("#unkept"));
});

browse("a link runs its entries, and leaves stored work alone", async open => {
  const own = await open();
  await own.run("mine = 0\n:save mine.stab\n:lesson 2");
  const stored = () => own.page.evaluate(() => Object.entries(localStorage).filter(([key]) => !key.endsWith("history")).sort());
  const before = await stored();
  const linked = await open(linkTo("mine = 1\n:save mine.stab\n:lesson 1\n:derive not mine"));
  holds(await linked.text("#tree"), "not mine : B");
  await linked.run("more = not mine");
  assert.deepEqual(await stored(), before);
  await linked.page.selectOption("#files", "mine.stab", {force: true});
  await linked.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("edited = 1"));
  await linked.reload();
  holds(await linked.text("#place"), "Booleans and reduction, 1 of");
  holds(await linked.run(":load mine\nedited"), "1 : B");
  holds(await linked.run("more"), "0 : B");
  assert.deepEqual(await stored(), before);
  await Promise.all([linked.page.waitForNavigation(), linked.page.click("#own")]);
  holds(await linked.run("mine"), "0 : B");
  holds(await (await open(ADDRESS + "#run=%E0%A4%A")).result(), "this link is damaged");
});

browse("text from a link, a file or a name stays text", async open => {
  const markup = "<img src=x onerror=alert(1)><b id=injected>";
  const visit = await open(linkTo(`${markup}\n-- ${markup}\nx = 0\n:info x\n:save ${markup}.stab`));
  await visit.open(`${markup}.lesson`, `title: ${markup}\n${markup}\n`);
  await visit.click("#run");
  assert.equal(await visit.text("#place"), `${markup}, 1 of 1`);
  assert.equal(await visit.count("img, #injected"), 0);
});

browse("files are opened, dropped, marked and downloaded", async open => {
  const visit = await open();
  await visit.open("my file.stab", Buffer.from("\ufeffok = 0\r\ndup : B -o B * B = λx. <x, x>\r\n", "utf16le"));
  holds(await visit.click("#run"), "my file.stab:2:25: error");
  assert.deepEqual(await visit.page.locator(".marked").allTextContents(), ["x", "x"]);
  holds(await visit.text(".complaint"), "x is used twice");
  holds(await visit.open("picture.png", Buffer.from([1, 0, 0, 2, 3])), "cannot open picture.png: it is a binary file");
  const dataTransfer = await visit.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["other = 1"], "my file.stab"));
    return transfer;
  });
  await visit.page.dispatchEvent(".CodeMirror-scroll", "drop", {dataTransfer});
  await visit.idle();
  assert.deepEqual(await visit.downloadFrom(() => visit.page.click("#download-file")), {name: "my file-2.stab", text: "other = 1"});
  await visit.run(":derive not\n:focus 1\n:reduce not 0");
  await visit.click("#export summary");
  holds((await visit.downloadFrom(() => visit.page.click("#export >> text=Text"))).text, "⊢ not : B ⊸ B");
  holds(await visit.run(":save /share/prelude.stab"), "cannot write");
});

browse("by the keyboard alone", async open => {
  const visit = await open();
  const {keyboard} = visit.page;
  const press = async (...keys) => {
    for (const key of keys) {
      await (/^[A-Z]/.test(key) ? keyboard.press(key) : keyboard.type(key));
      await visit.idle();
    }
  };
  await press("twice = \\f x.", "Enter", "f (f x)", "Enter", ":deri", "Tab", "twi", "Tab", "not", "Enter");
  holds(await visit.result(), "twice not");
  await press("ArrowUp", "ArrowUp");
  assert.equal(await visit.page.inputValue("#entry"), "twice = \\f x.\nf (f x)");
  await press("ArrowDown", "ArrowDown", ":explore", "Enter", "ArrowRight");
  assert.equal(await visit.text("#term .focus"), "twice");
  await press("Escape", ":prove |- 0 : B", "Enter", ":explore", "Enter", "Tab", "Tab", "Enter");
  holds(await visit.result(), "proved");
});

browse("at a phone's width, in the dark", async open => {
  const visit = await open();
  await visit.run(`:derive ${EXAMPLE}`);
  for (const tab of ["View", "Editor", "Course", "Help", "Prompt"]) {
    await visit.click(`#tabs >> text=${tab}`);
    assert.equal(await visit.page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.ok(await visit.page.isVisible("#entry"));
  }
  assert.equal(await visit.page.$eval("body", body => getComputedStyle(body).backgroundColor), "rgb(23, 24, 26)");
}, {viewport: {width: 360, height: 700}, isMobile: true, hasTouch: true, colorScheme: "dark"});
