// Puts the page together, and runs its entries one after another.
"use strict";

const STORE_PREFIX = "stab.1.";

/**
 * Shows the advice that page.html gives where no script runs.
 * @param {string} reason
 */
function refuseToStart(reason) {
  one("#reason").textContent = reason;
  one("#blocked").hidden = false;
  one("main").hidden = one("#tabs").hidden = true;
  document.body.ariaBusy = "false";
}

/** The system's fonts will do, if a site forbids these. */
function loadFonts() {
  return Promise.all([["regular", "400"], ["bold", "700"]].map(async ([id, weight]) => {
    document.fonts.add(await new FontFace("stab mono", await unpack(id), {weight}).load());
  })).catch(() => undefined);
}

class App {
  constructor() {
    const warn = () => one("#unkept").hidden = false;
    this.link = location.hash.startsWith(LINK_START) ? location.hash.slice(LINK_START.length) : null;
    this.lasting = makeStore("localStorage", STORE_PREFIX, warn);
    const ofTab = makeStore("sessionStorage", this.link === null ? STORE_PREFIX : `${STORE_PREFIX}${digest(this.link)}.`, warn);
    // What comes of a link stays in its tab, apart from the work that is stored.
    this.own = this.link === null ? this.lasting : ofTab;
    this.log = makeLog(exhibit => this.enqueue(() => this.bringBack(exhibit)));
    /** @type {Sink} Where the running entry's results go. */
    this.sink = this.log;
    /** @type {Sink} The same, but for the examples of a screen that the entry shows. */
    this.outerSink = this.log;
    /** @type {Set<Sink>} Those that may have a view to draw. */
    this.used = new Set();
    this.folder = makeFolder(this.own);
    this.times = makeTimes(this.own);
    this.typed = ""; // since the work was last kept
    this.bridge = makeBridge(news => this.hear(news),
      () => ({width: this.sink.columns(), lessonWidth: lessonColumns(), progress: this.lasting.get("progress") || ""}),
      () => this.folder.changes());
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
    this.prompt = makePrompt(this, this.lasting, ofTab);
    this.keeper = makeKeeper(this, this.own);
    this.viewer = makeViewer(this, ofTab);
    this.editor = makeEditor(this, this.own);
    this.course = makeCourse(this);
    this.lesson = makeLesson(this);
    this.panels = makePanels(ofTab, () => {
      this.editor.draw();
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
    for (const sink of this.used) sink.finish();
    this.folder.forgetSent();
    this.origin = "link"; // so that restoring changes nothing that is stored
    try {
      const restoreView = this.viewer.remembered();
      await this.bridge.start();
      await this.keeper.restore();
      await this.catchUp();
      await restoreView();
    } catch (_) {
      this.log.error("stab cannot start again; download your work, and reload the page");
    }
  }

  /** @param {WorkerNews} news */
  hear(news) {
    if (news.kind === "output") this.sink.write(news.text);
    if (news.kind === "view") this.sink.takeView({...news, life: this.bridge.life()});
    if (news.kind === "screen") this.lesson.open(news);
    if (news.kind === "example") this.used.add(this.sink = this.lesson.nextExample());
    if (news.kind === "screen ends") this.sink = this.outerSink;
    if (news.kind === "output" && news.text.includes("the stack is full"))
      this.log.note("A browser's stack is small. Help gives the page's limits; the terminal program goes much further.");
    if (news.kind === "reached") one("#status").textContent = news.text;
    if (news.kind === "mark") this.marks.push(news);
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
    await this.runInto(this.log, entry);
    if (this.marks.length || /^\s*:(l|lo|loa|load|rel\w*)\b/.test(entry) || origin === "editor") this.editor.mark(this.marks);
    await this.catchUp();
  }

  /**
   * Runs entries whose results belong in a lesson. After one that fails, the others are left out.
   * @param {Sink} sink
   * @param {string[]} entries
   */
  async runInPlace(sink, entries) {
    await this.keeper.followOtherTabs();
    this.origin = "click";
    for (const entry of entries) if (!await this.runInto(sink, entry)) break;
    await this.catchUp();
  }

  /**
   * Gives whether it has succeeded.
   * @param {Sink} sink
   * @param {string} entry
   */
  async runInto(sink, entry) {
    this.used.add(this.sink = this.outerSink = sink);
    this.typed += entry + "\n";
    const {error, failed} = await this.bridge.ask(sink instanceof Result ? "run in lesson" : "run", entry)
      .finally(() => this.sink = this.outerSink = this.log);
    if (error) sink.error(error);
    return !error && !failed;
  }

  /** Brings the store and the panels up to the session. */
  async catchUp() {
    const work = await this.bridge.ask("work");
    if (work.error) return void this.log.error(`your work cannot be kept: ${work.error}`);
    this.keeper.keep(work, this.typed);
    this.typed = "";
    this.prompt.setProving(work.proving);
    this.viewer.setProving(work.proving);
    for (const rules of Array.from(document.querySelectorAll(".choices"))) {
      if (!(rules instanceof HTMLElement)) continue;
      const isStale = rules.dataset.script !== work.script;
      // A hidden button loses the focus, so its figure holds that until it is drawn again.
      if (isStale && rules.contains(document.activeElement)) rules.parentElement?.focus({preventScroll: true});
      rules.hidden = isStale;
    }
    await this.lesson.follow(work);
    const sinks = [...this.used];
    this.used.clear();
    for (const sink of sinks) {
      const exhibit = sink.finish();
      if (exhibit) await this.draw(sink, exhibit);
    }
    if (this.wantsToExplore) {
      this.panels.show("view");
      this.viewer.focus();
    }
    this.wantsToExplore = false;
  }

  /**
   * @param {Sink} sink
   * @param {Exhibit} exhibit
   */
  async draw(sink, exhibit) {
    const isOfLesson = exhibit.recipe.startsWith(":prove") && this.panels.isReading() && !this.wantsToExplore;
    const home = sink instanceof Result ? sink : isOfLesson && this.lesson.proofHome();
    if (home) return home.draw(exhibit);
    this.panels.offerView(this.origin !== "editor");
    await this.viewer.show(exhibit);
  }

  /** @param {Exhibit} exhibit */
  async bringBack(exhibit) {
    this.panels.offerView(true);
    if (await this.viewer.show(exhibit)) await this.bridge.ask("turn to view", String(exhibit.id));
  }

  /** @param {string} link */
  async followLink(link) {
    one("#linked").hidden = false;
    /** @type {HTMLAnchorElement} */ (one("#own")).href = location.href.split("#")[0];
    one("#adopt").onclick = () => this.enqueue(async () =>
      this.log.note(`Your own files now have this session, as ${makeFolder(this.lasting).add("link.stab", await allWork(this))}.`));
    const text = entriesOfLink(link);
    if (text === null)
      return void this.log.error("this link is damaged: after run= it must be UTF-8, with each % followed by two hexadecimal digits");
    this.prompt.echo(text.trimEnd());
    await this.runInto(this.log, text);
  }

  start() {
    one("#stop").onclick = () => this.bridge.stop();
    one("#download").onclick = () => this.enqueue(() => downloadWork(this));
    for (const button of Array.from(document.querySelectorAll("button")))
      if (button.classList.contains("try")) button.onclick = () => this.run(button.textContent || "");
    addEventListener("keydown", event => {
      const {key, ctrlKey} = event;
      if (isForInputMethod(event) || document.querySelector("dialog[open]")) return;
      if (key === "Escape" || ctrlKey && key === "c" && !String(getSelection())) this.bridge.stop();
      if (key === "Escape") this.prompt.focus();
    });
    one("#log").onclick = ({target}) => {
      if (target instanceof HTMLInputElement || target instanceof HTMLButtonElement) return;
      if (!String(getSelection()) && !this.panels.isNarrow()) this.prompt.focus();
    };
    addEventListener("hashchange", () => location.reload());
    one("#framed").hidden = self === top || origin !== "null";
    this.enqueue(async () => {
      const failure = await this.starting.then(() => null, error => error);
      one("header").hidden = failure !== null && !this.keeper.source(); // stored work can still be downloaded
      if (failure) return refuseToStart(`This site does not let it start a worker or run WebAssembly: ${failure.message}.`);
      const restoreView = this.viewer.remembered();
      const restorePanel = this.panels.remembered();
      if (this.link !== null) await this.followLink(this.link);
      await this.keeper.restore();
      await this.catchUp();
      await restoreView();
      restorePanel();
      await this.course.drawShowcase();
    });
    this.panels.reset(this.link !== null);
    if (!this.panels.isNarrow()) this.prompt.focus(); // on a phone, its keyboard would cover the page
  }
}

if (typeof WebAssembly !== "object" || typeof DecompressionStream !== "function") {
  refuseToStart("This browser lacks WebAssembly or DecompressionStream. Try a newer one.");
} else if (getComputedStyle(document.body).display !== "flex") {
  refuseToStart("This site does not allow its styles.");
} else {
  one("header").hidden = one("main").hidden = false;
  new App().start();
}
