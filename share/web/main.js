// Puts the page together, and runs its entries one after another.
"use strict";

const LINK_START = "#run=";
const STORE_PREFIX = "stab.1.";

/**
 * The same for the same link, so that each has its own work in a tab.
 * @param {string} text
 */
function digest(text) {
  return [...text].reduce((sum, character) => Math.imul(sum, 31) + character.charCodeAt(0) >>> 0, text.length);
}

/** @param {(name: string) => void} onShow */
function makePanels(onShow) {
  const tabs = Array.from(one("#tabs").querySelectorAll("button"));
  const narrow = matchMedia("(max-width: 800px)");
  /** @param {string} name On a wide screen the prompt is always in sight, beside a panel. */
  function show(name) {
    if (name === "prompt" && !narrow.matches) return;
    document.body.dataset.panel = name;
    for (const tab of tabs) {
      tab.ariaPressed = String(tab.value === name);
      if (tab.value === name) tab.classList.remove("fresh");
    }
    onShow(name);
  }
  const reset = () => show(narrow.matches ? "prompt" : "editor");
  for (const tab of tabs) tab.onclick = () => show(tab.value);
  narrow.onchange = () => document.body.dataset.panel === "prompt" && reset();
  return {
    show,
    reset,
    /** @param {boolean} isWanted Otherwise its tab only shows that there is something new. */
    offerView(isWanted) {
      if (isWanted) show("view");
      else if (document.body.dataset.panel !== "view") one("#tabs [value=view]").classList.add("fresh");
    },
    isNarrow: () => narrow.matches,
  };
}

/** @param {Reached} reached */
function wordReached({unit, count, size}) {
  const counted = count < 1e15 ? withCommas(count.toFixed()) : count.toPrecision(3);
  return `${counted} ${["transitions", "steps", "rows"][unit]}, ${unit ? "size" : "space"} ${withCommas(size.toFixed())}`;
}

function loadFonts() {
  return Promise.all([["regular", "400"], ["bold", "700"]].map(async ([id, weight]) => {
    document.fonts.add(await new FontFace("stab mono", await unpack(id), {weight}).load());
  }));
}

class App {
  constructor() {
    const warn = () => one("#unkept").hidden = false;
    this.link = location.hash.startsWith(LINK_START) ? location.hash.slice(LINK_START.length) : null;
    this.lasting = makeStore("localStorage", STORE_PREFIX, warn);
    // What comes of a link stays in its tab, apart from the work that is stored.
    const own = this.link === null ? this.lasting : makeStore("sessionStorage", `${STORE_PREFIX}${digest(this.link)}.`, warn);
    this.log = makeLog();
    this.folder = makeFolder(own);
    this.bridge = makeBridge(news => this.hear(news),
      () => ({width: this.log.columns(), progress: this.lasting.get("progress") || ""}), () => this.folder.changes());
    this.starting = Promise.all([loadFonts(), this.bridge.start()]); // while the panels are made
    /** @type {Promise<unknown>} */
    this.queue = Promise.resolve();
    this.waiting = 0;
    this.busyTimer = 0;
    /** @type {Origin} */
    this.origin = "link";
    /** @type {Mark[]} */
    this.marks = [];
    this.wantsToExplore = false;
    this.prompt = makePrompt(this, this.lasting, makeStore("sessionStorage", STORE_PREFIX, warn));
    this.keeper = makeKeeper(this, own);
    this.viewer = makeViewer(this);
    this.editor = makeEditor(this, own);
    this.course = makeCourse(this);
    this.panels = makePanels(() => {
      for (const panel of [this.viewer, this.editor, this.course]) panel.draw();
      this.log.scroll();
    });
  }

  /** @param {string} name */
  showPanel(name) {
    this.panels.show(name);
  }

  /** @param {string} name */
  isLoaded(name) {
    return this.keeper.isLoaded(name);
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  addFile(name, text) {
    const given = this.folder.add(name, text);
    this.editor.show();
    return given;
  }

  /**
   * @template Result
   * @param {() => Promise<Result>} task
   * @returns {Promise<Result | void>}
   */
  enqueue(task) {
    const millisecondsUnnoticed = 150;
    if (!this.waiting++) {
      document.body.ariaBusy = "true";
      this.busyTimer = window.setTimeout(() => {
        one("#running").hidden = false;
        this.log.scroll();
      }, millisecondsUnnoticed);
    }
    const result = this.queue.then(task).catch(error => this.recover(error)).finally(() => {
      one("#status").textContent = "running";
      if (--this.waiting) return;
      clearTimeout(this.busyTimer);
      if (document.activeElement === one("#stop")) this.prompt.focus();
      one("#running").hidden = true;
      document.body.ariaBusy = "false";
    });
    this.queue = result;
    return result;
  }

  /** @param {Error} error */
  async recover(error) {
    this.log.error(error.message === "stopped" ? "interrupted" : `the page has failed: ${error.message}`);
    if (!(error instanceof WorkerLost)) return;
    this.folder.forgetSent();
    this.origin = "link"; // so that restoring changes nothing that is stored
    try {
      await this.bridge.start();
      await this.keeper.restore();
      await this.catchUp();
    } catch (_) {
      this.log.error("stab cannot start again; download your work, and reload the page");
    }
  }

  /** @param {WorkerNews} news */
  hear(news) {
    if (news.kind === "output") this.log.write(news.text);
    if (news.kind === "output" && news.text.includes("the stack is full"))
      this.log.note("A browser's stack is small. Help gives the page's limits; the terminal program goes much further.");
    if (news.kind === "reached") one("#status").textContent = wordReached(news);
    if (news.kind === "mark") this.marks.push(news.mark);
    if (news.kind === "explore") this.wantsToExplore = true;
    if (news.kind === "progress" && this.origin !== "link") this.lasting.set("progress", news.text);
    if (news.kind === "file") this.takeFile(news.name, news.text);
  }

  /**
   * An export is handed over, and only what can be loaded again is kept.
   * @param {string} name
   * @param {string} text
   */
  takeFile(name, text) {
    const isKept = !/\.(tex|html?|svg|json|txt)$/i.test(name) || this.folder.read(name) !== null;
    const old = this.folder.read(name);
    if (old !== null && this.origin === "link") return this.folder.forgetSent(); // a reload runs the link again
    if (isKept) this.folder.write(name, text);
    if (old && !text.startsWith(old)) this.log.note(`What ${name} held before is now in ${this.addFile(name, old)}.`);
    this.editor.show();
    addButton(this.log.note(""), `Download ${name}`, () => download(name, text));
    if (!isKept && this.origin !== "link") download(name, text);
  }

  /**
   * @param {string} entry
   * @param {Origin} origin
   */
  run(entry, origin = "click") {
    this.enqueue(() => {
      this.prompt.echo(entry);
      return this.runNow(entry, origin);
    });
  }

  /**
   * @param {string} entry
   * @param {Origin} origin
   */
  async runNow(entry, origin) {
    await this.keeper.followOtherTabs();
    this.origin = origin;
    this.marks = [];
    const {error} = await this.bridge.ask("run", entry);
    if (error) this.log.error(error);
    if (this.marks.length || /^\s*:(l|lo|loa|load|rel\w*)\b/.test(entry) || origin === "editor") this.editor.mark(this.marks);
    await this.catchUp();
  }

  /** Brings the store and the panels up to the session. */
  async catchUp() {
    const work = await this.bridge.ask("work");
    if (work.error) return void this.log.error(`your work cannot be kept: ${work.error}`);
    this.keeper.keep(work);
    this.prompt.setProving(work.proving);
    this.course.showPlace(work.lesson);
    this.course.draw();
    this.viewer.setProving(work.proving);
    const view = await this.bridge.ask("view");
    if (view.error) this.log.error(`this cannot be drawn: ${view.error}`);
    if (view.kind) {
      this.viewer.take(view);
      this.panels.offerView(this.origin !== "editor" && !(this.panels.isNarrow() && work.lesson));
    }
    if (this.wantsToExplore) {
      this.panels.show("view");
      this.viewer.focus();
    }
    this.wantsToExplore = false;
  }

  /** The session, and then as comments the editor's files, which may hold what has not been run or has failed. */
  allWork() {
    const names = this.folder.names().filter(name => ![FIRST_FILE, ""].includes(this.folder.read(name) || ""));
    const copies = names.map(name =>
      `The file ${name}, as the editor has it:\n${this.folder.read(name)}`.replace(/^/gm, "-- ") + "\n");
    return {names, text: [this.keeper.source(), ...copies].join("\n")};
  }

  downloadWork() {
    const {names, text} = this.allWork();
    if (!text) return void this.log.note("There is nothing to download yet.");
    download("session.stab", text);
    if (names.length)
      this.log.note(`session.stab has what is defined now, and ${names.join(", ")} only as comments. ` +
        "To hand in a file, use Download in the editor.");
  }

  /** @param {string} link */
  async followLink(link) {
    one("#linked").hidden = false;
    /** @type {HTMLAnchorElement} */ (one("#own")).href = location.href.split("#")[0];
    one("#adopt").onclick = () =>
      this.log.note(`Your own files now have this session, as ${makeFolder(this.lasting).add("link.stab", this.allWork().text)}.`);
    let text;
    try {
      text = decodeURIComponent(link);
    } catch (_) {
      return void this.log.error("this link is damaged: after run= it must be UTF-8, with each % followed by two hexadecimal digits");
    }
    this.prompt.echo(text.trimEnd());
    const {error} = await this.bridge.ask("run", text);
    if (error) this.log.error(error);
  }

  start() {
    one("#stop").onclick = () => this.bridge.stop();
    one("#download").onclick = () => this.downloadWork();
    for (const button of Array.from(document.querySelectorAll("button")))
      if (button.classList.contains("try")) button.onclick = () => this.run(button.textContent || "");
    addEventListener("keydown", ({key, ctrlKey}) => {
      if (key === "Escape" || ctrlKey && key === "c" && !String(getSelection())) this.bridge.stop();
      if (key === "Escape") this.prompt.focus();
    });
    one("#log").onclick = ({target}) => {
      if (!String(getSelection()) && !this.panels.isNarrow() && !(target instanceof HTMLInputElement)) this.prompt.focus();
    };
    addEventListener("hashchange", () => location.reload());
    this.enqueue(async () => {
      await this.starting;
      if (this.link !== null) await this.followLink(this.link);
      await this.keeper.restore();
      await this.catchUp();
    });
    this.panels.reset();
    this.prompt.focus();
  }
}

if (typeof WebAssembly === "object" && typeof DecompressionStream === "function") new App().start();
else one("#too-old").hidden = false;
