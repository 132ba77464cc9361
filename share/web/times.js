// When each line of a file and each entry of the session was written. If both the editor and the prompt
// define a name, the download uses these times to keep the later definition.
"use strict";

// Both are before any real time. A file that was never edited here, such as a copy that was set aside,
// only fills gaps.
const NEVER_EDITED = 0;
const TIME_UNKNOWN = 1;

/** @param {Store} store */
function makeTimes(store) {
  /**
   * @param {string} key
   * @returns {Record<number, number> | null} By the digest of a text.
   */
  function read(key) {
    try {
      return JSON.parse(store.get(key) || "null");
    } catch (_) {
      return null;
    }
  }

  /**
   * @param {string} key
   * @param {string[]} texts
   * @param {(text: string) => boolean} isNew The others keep their times.
   */
  function note(key, texts, isNew) {
    const old = read(key) || {};
    const times = texts.map(text => [digest(text), isNew(text) ? Date.now() : old[digest(text)] || TIME_UNKNOWN]);
    store.set(key, JSON.stringify(Object.fromEntries(times)));
  }

  /** @type {(times: Record<number, number> | null, texts: string[]) => number[]} */
  const timesOf = (times, texts) => texts.map(text => times?.[digest(text)] || TIME_UNKNOWN);

  const linesOf = (/** @type {string} */ text) => text.split("\n").map(line => line.trim().replace(/\s+/g, " "));

  return {
    /** @type {(name: string, before: string, after: string) => void} */
    noteEdit(name, before, after) {
      const old = new Set(linesOf(before));
      note("edited." + name, linesOf(after), line => !old.has(line));
    },
    /** @param {string} name */
    forgetFile: name => store.set("edited." + name, null),

    /**
     * An entry that is typed a second time is new too, though the session looks the same.
     * @type {(before: string[], after: string[], typed: string) => void}
     */
    noteEntries(before, after, typed) {
      const old = new Set(before);
      note("entered", after, entry => !old.has(entry) || typed.includes(entry.replace(/^(--.*\n)*(:answer )?/, "")));
    },

    /** @param {string[]} entries */
    ofEntries: entries => timesOf(read("entered"), entries),

    /** @type {(name: string, text: string, isOpen: boolean) => number[]} */
    ofLines(name, text, isOpen) {
      const times = read("edited." + name);
      return times || isOpen ? timesOf(times, linesOf(text)) : linesOf(text).map(() => NEVER_EDITED);
    },
  };
}
