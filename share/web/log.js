// The record of the entries at the prompt, and of their results.
"use strict";

/** @param {(exhibit: Exhibit) => void} bringBack */
function makeLog(bringBack) {
  const mostCharacters = 600000;
  const element = one("#log");
  /** @type {HTMLElement} */
  let turn = add(element, "div", {className: "turn"});
  const output = makeOutput(() => turn, bringBack);
  let characters = 0;
  let isScrollDue = false;

  // A few screens of output are read from their start, and more from their end.
  function scroll() {
    if (isScrollDue) return;
    isScrollDue = true;
    requestAnimationFrame(() => {
      isScrollDue = false;
      element.scrollTop = turn.offsetHeight < 4 * element.clientHeight ? turn.offsetTop - 8 : element.scrollHeight;
    });
  }

  // On a phone, a lesson has the whole screen until the log has something to show.
  function showNews() {
    document.body.classList.add("logged");
    scroll();
  }

  const log = {
    ...output,
    scroll,
    columns: () => columnsIn(turn.clientWidth),

    /**
     * @param {string} prompt
     * @param {string} text
     * @param {boolean} continues
     */
    echo(prompt, text, continues) {
      while (!continues && characters > mostCharacters && element.firstChild) {
        characters = element.childElementCount > 1 ? characters - (element.firstChild.textContent || "").length : 0;
        element.firstChild.remove();
      }
      if (!continues) turn = add(element, "div", {className: "turn"});
      text.split("\n").forEach((line, index) => {
        const row = add(turn, "div", {className: "entry"});
        add(row, "span", {className: "prompt", textContent: index ? "  ..> " : prompt + " "});
        row.append(line);
      });
      characters += text.length;
      showNews();
    },

    /** @param {string} text */
    write(text) {
      output.write(text);
      characters += text.length;
      showNews();
    },

    /**
     * Words of the page's own.
     * @param {string} textContent
     * @param {string} className
     */
    note(textContent, className = "faint") {
      showNews();
      return add(turn, "p", {className: "note " + className, textContent});
    },

    /** @param {string} message */
    error: message => log.note("error: " + message, "bad"),
  };
  return log;
}

/** @typedef {ReturnType<typeof makeLog>} Log */
