// The line that is typed in: its history, completion, and keys for a phone.
"use strict";

/**
 * Safari ends the composition before it reports the key that ended it, and then gives only the code 229.
 * @param {KeyboardEvent} event
 */
function isForInputMethod(event) {
  return event.isComposing || event.keyCode === 229;
}

/** @param {Store} store */
function makeHistory(store) {
  const mostCharacters = 200000;
  const entries = () => (store.get("history") || "").split("\0").filter(entry => entry);
  let position = 0; // from the end; 0 is what was being typed
  let typed = "";
  return {
    /** @param {string} entry */
    record(entry) {
      const all = entries();
      position = 0;
      if (!entry.trim() || entry === all[all.length - 1] || entry.length > mostCharacters / 4) return;
      const text = [...all, entry].join("\0");
      store.set("history", text.length > mostCharacters ? text.slice(text.indexOf("\0", mostCharacters / 2)) : text);
    },

    /** @type {(distance: number, current: string) => string} */
    recall(distance, current) {
      const all = entries();
      if (!position) typed = current;
      position = Math.min(Math.max(position + distance, 0), all.length);
      return position ? all[all.length - position] : typed;
    },
  };
}

/** @param {string[]} words */
function commonStart(words) {
  return words.reduce((start, word) => {
    while (!word.startsWith(start)) start = start.slice(0, -1);
    return start;
  });
}

/**
 * @param {App} app
 * @param {Store} store
 * @param {Store} ofTab
 */
function makePrompt(app, store, ofTab) {
  const input = /** @type {HTMLTextAreaElement} */ (one("#entry"));
  const offers = one("#offers");
  const history = makeHistory(store);
  let unfinished = ""; // the lines so far of an entry that goes on
  let isProving = false;
  const label = () => unfinished ? "  ..>" : isProving ? "goal>" : "stab>";

  function refresh() {
    one("#label").textContent = label();
    input.style.height = "0";
    input.style.height = input.scrollHeight + "px";
  }

  /** @param {string} text */
  function setText(text) {
    input.value = text;
    offers.replaceChildren();
    refresh();
  }

  // An empty line ends an entry, whatever it lacks.
  function submit() {
    const line = input.value.trimEnd();
    input.placeholder = "";
    setText("");
    app.enqueue(async () => {
      app.log.echo(label(), line, unfinished !== "");
      const entry = unfinished && line ? `${unfinished}\n${line}` : unfinished || line;
      unfinished = line && (await app.bridge.ask("unfinished", entry)).unfinished ? entry : "";
      refresh();
      if (unfinished) return;
      history.record(entry);
      await app.runNow(entry, "typed");
    });
  }

  function abandon() {
    history.record(unfinished);
    unfinished = "";
    offers.replaceChildren();
    refresh();
  }

  /** @param {string} text */
  function insert(text) {
    input.focus();
    input.setRangeText(text, input.selectionStart, input.selectionEnd, "end");
    setText(input.value);
  }

  function complete() {
    const mostOffered = 60;
    const before = input.value.slice(0, input.selectionStart);
    app.enqueue(async () => {
      const answer = await app.bridge.ask("complete", before.slice(before.lastIndexOf("\n") + 1));
      const words = [...new Set(answer.words)].sort();
      if (before !== input.value.slice(0, input.selectionStart) || !words.length) return;
      const start = commonStart(words);
      /** @param {string} word */
      const ended = word => word.endsWith("/") ? word : word + " ";
      insert((words.length > 1 ? start : ended(start)).slice(answer.word.length));
      for (const word of words.length > 1 ? words.slice(0, mostOffered) : [])
        addButton(offers, word, () => insert(ended(word).slice(start.length)), {tabIndex: -1});
      if (words.length > mostOffered) offers.append(`and ${words.length - mostOffered} more`);
      app.log.scroll();
    });
  }

  /** @param {number} distance */
  function recall(distance) {
    setText(history.recall(distance, input.value));
    input.focus();
  }

  let lastKey = "";
  /**
   * @param {KeyboardEvent} event
   * @returns {(() => void) | false} What the key does, unless that is what it always does.
   */
  function actionOf(event) {
    const {key, shiftKey, ctrlKey, altKey, metaKey} = event;
    if (isForInputMethod(event)) return false;
    const before = input.value.slice(0, input.selectionStart);
    if (ctrlKey && key === "c" && input.selectionStart === input.selectionEnd && !String(getSelection())) return abandon;
    if (shiftKey || ctrlKey || altKey || metaKey) return false;
    if (key === "Enter") return submit;
    if (key === "Escape") return abandon;
    if (key === "Tab") return before.trim() !== "" && lastKey !== "Escape" && complete;
    if (key === "ArrowUp") return !before.includes("\n") && (() => recall(1));
    return key === "ArrowDown" && !input.value.includes("\n", input.selectionEnd) && (() => recall(-1));
  }

  input.onkeydown = event => {
    const action = actionOf(event);
    lastKey = event.key;
    if (!action) return;
    event.preventDefault();
    action();
  };
  input.oninput = () => {
    offers.replaceChildren();
    refresh();
  };
  addEventListener("pagehide", () => ofTab.set("typed", [unfinished, input.value].filter(part => part).join("\n")));
  setText(ofTab.get("typed") || "");
  one("#enter").onclick = submit;
  const keys = one("#keys");
  /** @param {string} text It goes into a lesson's box, unless the prompt has the focus. */
  const type = text => {
    const isIdle = document.activeElement !== input && !document.activeElement?.matches(".code") && app.panels.isReading();
    const box = isIdle ? one("#answer") : document.activeElement;
    if (!(box instanceof HTMLTextAreaElement) || !box.classList.contains("code")) return insert(text);
    box.focus();
    box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input"));
  };
  for (const text of ["\\", ".", ":", "(", ")", "#", "!", " = ", " -o ", " |- "]) addButton(keys, text.trim(), () => type(text));
  addButton(keys, "Tab", complete, {ariaLabel: "Tab: complete"});
  addButton(keys, "↑", () => recall(1), {ariaLabel: "the entry before"});
  keys.onpointerdown = event => event.preventDefault(); // or the phone's keyboard would close

  return {
    focus: () => input.focus(),
    /** @param {boolean} value */
    setProving(value) {
      isProving = value;
      refresh();
    },
    /** @param {string} entry An entry that a click has made. */
    echo: entry => app.log.echo(isProving ? "goal>" : "stab>", entry, false),
  };
}
