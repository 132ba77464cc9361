// Keeps the session in the store, and brings it back.
"use strict";

/** @typedef {{steps: [string, string][], settings: string, inLesson: boolean, isProving: boolean}} Work */

/** @param {Work["steps"]} steps */
function entriesIn(steps) {
  return steps.filter(([request]) => request !== "note loaded").map(([, entry]) => entry);
}

/** @param {Work} work */
function sourceOf({steps}) {
  return entriesIn(steps).map(entry => entry + "\n").join("");
}

/**
 * @param {string | null} text
 * @returns {Work | null} Null if it is not in that form.
 */
function workIn(text) {
  try {
    const work = JSON.parse(text || "");
    return work.steps.every(Array.isArray) && typeof work.settings === "string" ? work : null;
  } catch (_) {
    return null;
  }
}

/**
 * @param {App} app
 * @param {Store} store
 */
function makeKeeper(app, store) {
  let stored = store.get("work"); // as this tab last saw it
  /** @type {Work} */
  let work = workIn(stored) || {steps: [], settings: "", inLesson: false, isProving: false};
  let written = JSON.stringify(work);
  let placeOfLink = ""; // which is not in the stored progress, so there is no resuming it

  /**
   * @param {string} name
   * @param {string} text
   * @param {string} what
   */
  function setAside(name, text, what) {
    if (text) app.log.note(`${what} in the file ${app.addFile(name, text)}`, "bad");
  }

  /** Gives whether all has come back. */
  async function replay() {
    const {error} = await app.bridge.replay([["forget", ""], ...work.steps, ["replay typed", work.settings]]);
    if (error) setAside("recovered.stab", sourceOf(work), `not all your work could be loaded (${error}); all of it is`);
    return !error;
  }

  return {
    source: () => sourceOf(work),
    settings: () => work.settings,
    entries: () => entriesIn(work.steps),
    /** @param {string} name */
    isLoaded: name => work.steps.some(([request, path]) => request === "note loaded" && path === name),

    /**
     * @param {Answers["work"]} answer
     * @param {string} typed The entries that have led to it.
     */
    keep({steps, settings, place, proving}, typed) {
      if (steps?.length) app.times.noteEntries(entriesIn(work.steps), entriesIn(steps), typed);
      if (app.origin === "link") placeOfLink = place;
      const inLesson = place !== "" && (work.inLesson || place !== placeOfLink);
      work = {steps: steps || work.steps, settings, inLesson, isProving: proving};
      const text = JSON.stringify(work);
      if (text === written) return;
      const other = store.get("work") === stored ? null : workIn(store.get("work"));
      if (other && !sourceOf(work).startsWith(sourceOf(other)))
        setAside("other-tab.stab", sourceOf(other), "another tab changed the stored work while this ran; its definitions are");
      store.set("work", stored = written = text);
    },

    // The lesson comes first, since its examples would cover what was defined after them.
    async restore() {
      if (stored && !workIn(stored)) setAside("unreadable.txt", stored, "the stored work cannot be read; it is");
      if (!workIn(stored)) return;
      if (work.inLesson) await app.runInto(app.log, ":lesson resume");
      if (!await replay() || !work.steps.length) return;
      app.log.note("Your last session is back; :list shows its definitions.");
      if (work.isProving) await app.runInto(app.lesson.proofHome() || app.log, ":prove");
    },

    /** @param {string} name Of a file that is deleted, which :reload would go on asking for. */
    async forgetLoaded(name) {
      const steps = work.steps.filter(([request, path]) => request !== "note loaded" || path !== name);
      if (steps.length === work.steps.length) return;
      work = {...work, steps};
      await replay();
      await app.catchUp();
    },

    /** Before each entry, so that all the tabs add to one session. */
    async followOtherTabs() {
      const text = store.get("work");
      const other = text === stored ? null : workIn(text);
      if (!other) return;
      const isNews = JSON.stringify(other.steps) !== JSON.stringify(work.steps) || other.settings !== work.settings;
      work = {...other, inLesson: work.inLesson};
      written = JSON.stringify(work);
      stored = text;
      if (isNews && await replay()) app.log.note("This tab has taken up the work of another.");
    },
  };
}
