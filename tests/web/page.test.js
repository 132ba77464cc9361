// The page, as a class would use it.
/* eslint-env node */
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const {browse, holds} = require("./cases");
const {ADDRESS, EXAMPLE, PAGE, Visit, native, readSource, screensOf, serving} = require("./visit");

const ENDLESS = "#60 (\\h p. h p or h (not p)) (\\b. 1) 0";
const linkTo = text => `${ADDRESS}#run=${encodeURIComponent(text)}`;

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

browse("a long run says how far it has come", async open => {
  const visit = await open();
  await visit.submit(ENDLESS);
  await visit.page.waitForFunction(() => /transitions, .* a second, space/.test(document.querySelector("#status").textContent));
  holds(await visit.click("#stop"), "error: interrupted");
});

browse("Stop, on a static host", open =>
  serving(() => [{}, fs.readFileSync(PAGE)], async address => stopsAndLosesNothing(await open(address))));

browse("a worker that ignores Stop is replaced", async (open, context) => {
  await context.addInitScript(() => {
    const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function(...parts) {
      if (parts[0] !== "stop") post.apply(this, parts);
    };
  });
  const visit = await open();
  await visit.run("kept = not 0\n:step kept\n:next 2");
  await visit.submit(ENDLESS);
  holds(await visit.click("#stop"), "error: interrupted");
  holds(await visit.run("kept"), "1 : B");
  holds(await visit.run(":next"), "step 3");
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

browse("a download in one tab has the work of the other", async open => {
  const [first, second] = [await open(), await open()];
  await first.run("uno = 0");
  await second.page.waitForFunction(() => String(localStorage.getItem("stab.1.work")).includes("uno"));
  await second.run("dos = 1");
  await second.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("tres = 1"));
  await first.page.waitForFunction(() => localStorage.getItem("stab.1.file.work.stab") === "tres = 1");
  const {name, text} = await first.downloadFrom(() => first.page.click("#download"));
  holds(native(`:load ${name}\n<uno, dos, tres>`, {[name]: text}).output, "⟨0, 1, 1⟩");
});

browse("one file carries all the work to another browser, and to the terminal", async (open, context) => {
  const exercises = screensOf(1).map((screen, index) => ({...screen, index})).filter(screen => screen.isExercise);
  const visit = await open();
  await visit.run("mine = not 0\n:set cut 50\n:lesson 1");
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("-- “notes” on λ\nunfinished = ("));
  await visit.click(`.steps button >> nth=${exercises[0].index}`);
  await visit.fill("#answer", exercises[0].solution.join("\n"));
  await visit.click("#check");
  await visit.click(`.steps button >> nth=${exercises[1].index}`);
  await visit.fill("#answer", "half = \\x.");
  const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));

  const {output} = native(`:lesson resume ${name}\nmine\n:lesson`, {[name]: text});
  for (const part of [`(${exercises[1].index + 1} of`, "1 : B", `1 of ${exercises.length} done`]) holds(output, part);
  assert.doesNotMatch(output, /error/);
  holds(native(":lesson resume prelude").output, "holds no progress");

  const elsewhere = await Visit.start(await context.browser().newContext());
  await elsewhere.run("mine = 0");
  holds(await elsewhere.open(name, text.replace(/\n/g, "\r\n")), "earlier.stab");
  await elsewhere.reload();
  assert.equal(await elsewhere.page.inputValue("#answer"), "half = \\x.");
  assert.equal(await elsewhere.count(".steps .done"), 1);
  holds(await elsewhere.run("mine\n:set cut"), "1 : B");
  holds(await elsewhere.result(), "50");
  assert.equal(await elsewhere.page.evaluate(() => localStorage.getItem("stab.1.file.work.stab")), "-- “notes” on λ\nunfinished = (");
  holds(await elsewhere.open(name, text.slice(0, -9)), "its last line is damaged");
  await elsewhere.page.context().close();
});

browse("work that is carried and then handed in still has the later of two definitions", async (open, context) => {
  const visit = await open();
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("a = 1"));
  await visit.run("a = 0");
  const carried = await visit.downloadFrom(() => visit.page.click("#download"));
  const elsewhere = await Visit.start(await context.browser().newContext());
  holds(await elsewhere.open(carried.name, carried.text), "Your work is back");
  const {name, text} = await elsewhere.downloadFrom(() => elsewhere.page.click("#download"));
  await elsewhere.page.context().close();
  holds(native(`:load ${name}\na`, {[name]: text}).output, "0 : B");
});

browse("a link keeps the query, and survives the loss of a final bracket", open =>
  serving(() => [{}, fs.readFileSync(PAGE)], async address => {
    const visit = await open(address + "file.php?file=stab.html");
    await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("not (not 1)"));
    await visit.click("#tabs >> text=Editor");
    await visit.click("#link");
    const link = await visit.page.inputValue("#log input");
    assert.equal(link, address + "file.php?file=stab.html#run=not%20%28not%201%29");
    holds(await (await open(link)).result(), "1 : B");
    holds(await (await open(address + "#run=not%20(not%201")).result(), "1 : B");
  }));

browse("an input method keeps its keys, and a Mac's ˆ is ^", async open => {
  const visit = await open();
  await visit.fill("#entry", "not 0");
  for (const mark of [{isComposing: true}, {keyCode: 229}]) await visit.page.dispatchEvent("#entry", "keydown", {key: "Enter", ...mark});
  assert.equal(await visit.page.inputValue("#entry"), "not 0");
  holds(await visit.run(":type \\x. 0 : !ˆ2 B -o B"), "!!B ⊸ B");
});

browse("neither :save nor the download drops what the editor has", async open => {
  const visit = await open();
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("never_run = ("));
  holds(await visit.run("a = 0\n:save work.stab"), "is now in work-2.stab");
  const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));
  holds(text, "-- never_run = (");
  assert.doesNotMatch(native(`:load ${name}`, {[name]: text}).output, /error/);
});

for (const route of ["prompt", "editor"])
  browse(`answers in the ${route} get full marks, though the editor is never run`, async open => {
    const visit = await open();
    // Many students will leave out :answer.
    const answers = readSource("share/problems/solution.stab").replace(/^:answer (bad|fourth)/gm, "$1");
    await (route === "prompt" ? visit.run(answers)
      : visit.page.$eval(".CodeMirror", (element, text) => element.CodeMirror.setValue(text), answers));
    await visit.reload();
    const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));
    const files = {[name]: text, "tests.stab": readSource("share/problems/tests.stab")};
    holds(native("", files, ["--grade=tests.stab", name]).output, "20 of 20 points");
    assert.doesNotMatch(native(`:load ${name}`, files).output, /error|warning/);
  });

browse("an answer changed at the prompt outlasts other edits and a lesson's example", async open => {
  const visit = await open();
  const edit = text => visit.page.$eval(".CodeMirror", (element, value) => element.CodeMirror.setValue(value), text);
  const downloaded = async () => {
    const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));
    return native(`:load ${name}\n:info guess\n:info twice`, {[name]: text}).output;
  };
  await visit.run("twice = 0\n:answer guess = 7");
  await edit(":answer guess = 9");
  holds(await downloaded(), "guess = 9");
  await visit.run(":answer guess = 7");
  await edit("-- a note\n:answer guess = 9\ncube = (\n:prove |- 0 : B");
  await visit.run(":lesson 1.4");
  await visit.reload();
  const output = await downloaded();
  for (const answer of ["guess = 7", "twice = 0"]) holds(output, answer);
  for (const warning of ["a syntax error in cube", "proof in work.stab is unfinished"]) holds(await visit.text("#log"), warning);
});

browse("neither a deleted file nor a lesson's box replaces an answer in the editor", async open => {
  const visit = await open();
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("xor = 0"));
  await visit.open("two.stab", "xor = 1");
  await visit.click("#run");
  await visit.page.click("#delete");
  await visit.click("dialog >> text='Delete'");
  await visit.run(":lesson 1");
  await visit.click(".steps .task >> nth=0");
  await visit.fill("#answer", "xor = not");
  await visit.click("#check");
  const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));
  holds(native(`:load ${name}\n:info xor`, {[name]: text}).output, "xor = 0");
  holds(await visit.run(":reload"), "no file has been loaded");
});

browse("of two definitions of a name, the download keeps the later", async open => {
  const visit = await open();
  const downloaded = async () => {
    const {name, text} = await visit.downloadFrom(() => visit.page.click("#download"));
    return native(`:load ${name}\n<a, b>`, {[name]: text}).output;
  };
  await visit.run("a = 0");
  await visit.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("a = 1\nb = 1"));
  holds(await downloaded(), "⟨1, 1⟩");
  await visit.run("b = 0");
  holds(await downloaded(), "⟨1, 0⟩");
});

browse("what the second release stored opens whole", async open => {
  const visit = await open();
  const stored = JSON.parse(readSource("tests/release-2/storage.json"));
  await visit.page.evaluate(entries => entries.forEach(([key, text]) => localStorage.setItem(key, text)), Object.entries(stored));
  await visit.reload();
  holds(await visit.run("<flip ran, xor 0 0> : Two"), "⟨0, 1⟩");
  holds(await visit.run(":assert proved |- 0 : B"), "holds");
  holds(await visit.run(":set depth"), "3");
  holds(await visit.run(":lesson"), "1 of");
  assert.equal(await visit.page.inputValue("#answer"), "xor = \\x y. if x then not y else y");
  assert.match((await visit.downloadFrom(() => visit.page.click("#download"))).text, /^never_run = not ran$/m);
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
  holds(await linked.text("#view .tree"), "not mine : B");
  await linked.run("more = not mine");
  assert.deepEqual(await stored(), before);
  await linked.page.selectOption("#files", "mine.stab", {force: true});
  await linked.page.$eval(".CodeMirror", element => element.CodeMirror.setValue("edited = 1"));
  await linked.reload();
  holds(await linked.text("#place"), "Lesson 1.1");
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
  assert.equal(await visit.text("#place"), markup);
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
  assert.equal(await visit.text("#view .term .focus"), "twice");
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
