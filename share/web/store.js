// What the browser keeps between visits. stab-web(7) has the keys.
"use strict";

/**
 * @param {"localStorage" | "sessionStorage"} area
 * @param {string} prefix
 * @param {() => void} onFailure
 */
function makeStore(area, prefix, onFailure) {
  /** @type {Map<string, string | null>} What the browser would not take. */
  const unkept = new Map();
  /** @type {Storage | null} */
  let storage = null;
  try {
    storage = window[area];
  } catch (_) {
    // A browser that keeps nothing says so here, and the first write reports it.
  }

  return {
    /** @param {string} key */
    get(key) {
      const value = unkept.get(key);
      return value !== undefined ? value : storage && storage.getItem(prefix + key);
    },

    /**
     * @param {string} key
     * @param {string | null} value
     */
    set(key, value) {
      try {
        if (!storage) throw new Error("there is no storage");
        if (value === null) storage.removeItem(prefix + key);
        else storage.setItem(prefix + key, value);
        unkept.delete(key);
      } catch (_) {
        unkept.set(key, value);
        onFailure();
      }
    },

    /** @param {string} start Is taken off them. */
    keys(start) {
      const kept = Object.keys(storage || {}).filter(key => key.startsWith(prefix)).map(key => key.slice(prefix.length));
      return [...new Set([...kept, ...unkept.keys()])]
        .filter(key => key.startsWith(start) && unkept.get(key) !== null).map(key => key.slice(start.length)).sort();
    },
  };
}

/** @typedef {ReturnType<typeof makeStore>} Store */

/**
 * The user's files. Another tab may change them too, so the store is asked each time.
 * @param {Store} store
 */
function makeFolder(store) {
  /** @type {Map<string, string>} */
  const sent = new Map();
  const folder = {
    names: () => store.keys("file."),
    /** @param {string} name */
    read: name => store.get("file." + name),
    /** @type {(name: string, text: string | null) => void} */
    write: (name, text) => store.set("file." + name, text),

    /**
     * Takes no other file's place.
     * @type {(wanted: string, text: string) => string} Gives the name.
     */
    add(wanted, text) {
      // eslint-disable-next-line no-control-regex
      const plain = wanted.replace(/[\x00-\x1f"/\\]/g, "_").replace(/^[.\s]+|\s+$/g, "").slice(-60) || "untitled.stab";
      let name = plain;
      for (let copy = 2; ![null, text].includes(folder.read(name)); copy++) name = plain.replace(/(\.[^.]*)?$/, `-${copy}$1`);
      folder.write(name, text);
      return name;
    },

    /** For the worker: those that it does not have yet. */
    changes() {
      /** @type {Files} */
      const changes = [];
      for (const name of new Set([...folder.names(), ...sent.keys()])) {
        const text = folder.read(name);
        if (text !== sent.get(name)) changes.push([name, text]);
        if (text === null) sent.delete(name);
        else sent.set(name, text);
      }
      return changes;
    },
    forgetSent: () => sent.clear(),
  };
  return folder;
}

/** @typedef {ReturnType<typeof makeFolder>} Folder */
