// Drives build/stab.html in headless Chromium. tools.sh says where that is.
/* eslint-env node */
"use strict";

const {execFileSync, spawnSync} = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const {pathToFileURL} = require("node:url");
const {chromium} = require("playwright-core");

const SOURCE = path.join(__dirname, "..", "..");
const PAGE = path.join(process.env.STAB_BUILD, "stab.html");
const ADDRESS = pathToFileURL(PAGE).href;
const EXAMPLE = "(\\f z. f (f z)) (\\x. if x then x else x) 0"; // the paper's

function launch() {
  return chromium.launch({executablePath: execFileSync("sh", ["-c", "command -v chromium"], {encoding: "utf8"}).trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]});
}

function readSource(relative) {
  return fs.readFileSync(path.join(SOURCE, relative), "utf8");
}

/** Runs the terminal program in a new folder. Gives all that it prints, and the files that it leaves. */
function native(input, files = {}, options = []) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "stab-"));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  const {stdout} = spawnSync("sh", ["-c", '"$0" "$@" 2>&1', path.join(process.env.STAB_BUILD, "stab"), ...options],
    {input, cwd: folder, encoding: "utf8", env: {LC_ALL: "C.UTF-8", XDG_STATE_HOME: path.join(folder, ".state")}, maxBuffer: Infinity});
  const left = fs.readdirSync(folder).filter(name => name !== ".state")
    .map(name => [name, fs.readFileSync(path.join(folder, name), "utf8")]);
  fs.rmSync(folder, {recursive: true});
  return {output: stdout, files: Object.fromEntries(left)};
}

/** What the tests need to know of each screen of a lesson. */
function screensOf(number) {
  return readSource(`share/lessons/${number}.lesson`).split("\n---\n").map(text => {
    const lines = start => [...text.matchAll(new RegExp(`^${start} (.*)`, "gm"))].map(match => match[1]);
    return {text, isExercise: /^check( quietly)?: /m.test(text), examples: lines(">!?"), solution: lines("solution:"),
      wrong: lines("wrong:"), hints: lines("hint:")};
  });
}

/** Serves pages to the body, on this machine. `respond` gives the headers and the text for an address. */
async function serving(respond, body) {
  const server = http.createServer((request, response) => {
    const [headers, text] = respond(request.url);
    response.writeHead(200, {"Content-Type": "text/html", ...headers}).end(text);
  });
  await new Promise(resolve => server.listen(0, "127.0.0.1", resolve));
  try {
    await body(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

class Visit {
  static async start(context, address = ADDRESS) {
    const visit = new Visit();
    const page = visit.page = await context.newPage();
    visit.faults = [];
    page.setDefaultTimeout(Number(process.env.STAB_PATIENCE || 120) * 1000);
    page.on("pageerror", error => visit.faults.push(error.message));
    page.on("console", message => message.type() === "error" && visit.faults.push(message.text()));
    page.on("request", request => request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || visit.faults.push(request.url()));
    await page.goto(address);
    await visit.idle();
    return visit;
  }

  idle() {
    return this.page.waitForFunction(() => document.body.ariaBusy === "false", null, {polling: 5});
  }

  /** The results of the last entry, with the text of any picture that a view has replaced. */
  async result() {
    await this.idle();
    return this.page.$$eval("#log > :last-child > :not(.entry)", parts => parts.map(part => {
      const copy = part.cloneNode(true);
      for (const line of copy.querySelectorAll(".view-line")) line.remove();
      return part.matches(".view-line") ? "" : copy.textContent;
    }).join(""));
  }

  async submit(entry) {
    await this.page.$eval("#entry", (input, text) => Object.assign(input, {value: text}).focus(), entry);
    await this.page.keyboard.press("Enter");
  }

  async run(entry) {
    await this.submit(entry);
    await this.idle();
    if (await this.text("#label") === "  ..>") await this.submit("");
    return this.result();
  }

  async click(selector) {
    await this.page.click(selector);
    return this.result();
  }

  async reload() {
    await this.page.reload();
    await this.idle();
  }

  text(selector) {
    return this.page.textContent(selector);
  }

  count(selector) {
    return this.page.locator(selector).count();
  }

  async fill(selector, text) {
    await this.page.fill(selector, text);
    await this.idle();
  }

  async open(name, content) {
    await this.page.setInputFiles("#chooser", {name, mimeType: "text/plain", buffer: Buffer.from(content)});
    return this.result();
  }

  async downloadFrom(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return {name: download.suggestedFilename(), text: fs.readFileSync(await download.path(), "utf8")};
  }
}

module.exports = {ADDRESS, EXAMPLE, PAGE, SOURCE, Visit, launch, native, readSource, screensOf, serving};
