// The record of entries and their results, as a terminal would show it.
"use strict";

// Output longer than this is laid out only when it comes into sight.
const LONG_OUTPUT = 20000;

/** The sequences of src/print/style.c. */
const CLASS_OF_SEQUENCE = new Map([["35", "keyword"], ["1", "strong"], ["36", "type"], ["33", "rule"], ["2", "faint"],
  ["1;4;32", "focus"], ["1;31", "bad"], ["1;36", "hint"], ["1;32", "good"]]);

/**
 * @param {HTMLElement} parent
 * @param {string} text
 */
function addColoured(parent, text) {
  // eslint-disable-next-line no-control-regex
  const pieces = text.split(/\x1b\[([\d;]*)m/);
  for (let i = 0; i < pieces.length; i += 2) {
    const className = CLASS_OF_SEQUENCE.get(pieces[i - 1]);
    if (className) add(parent, "span", {className, textContent: pieces[i]});
    else if (pieces[i]) parent.append(pieces[i]);
  }
}

function makeLog() {
  const mostCharacters = 600000;
  const element = one("#log");
  const ruler = one("#ruler");
  /** @type {HTMLElement} */
  let turn = add(element, "div", {className: "turn"});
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

  const log = {
    scroll,

    columns() {
      const fitting = Math.floor(turn.clientWidth / ruler.offsetWidth * (ruler.textContent || "").length - 0.1);
      return Math.min(Math.max(fitting || 80, 24), 120);
    },

    /**
     * @param {string} prompt
     * @param {string} text
     * @param {boolean} continues
     */
    echo(prompt, text, continues) {
      while (!continues && characters > mostCharacters && element.firstChild) {
        characters -= (element.firstChild.textContent || "").length;
        element.firstChild.remove();
      }
      if (!continues) turn = add(element, "div", {className: "turn"});
      text.split("\n").forEach((line, index) => {
        const row = add(turn, "div", {className: "entry"});
        add(row, "span", {className: "prompt", textContent: index ? "  ..> " : prompt + " "});
        row.append(line);
      });
      characters += text.length;
      scroll();
    },

    /** @param {string} text */
    write(text) {
      const output = add(turn, "pre", {className: "output"});
      const lines = text.split("\n").length - 1;
      output.classList.toggle("long", text.length > LONG_OUTPUT);
      output.style.setProperty("--lines", String(lines));
      for (const paragraph of text.split("\f").filter(each => each)) addColoured(add(output, "div"), paragraph);
      characters += (output.textContent || "").length;
      scroll();
    },

    /**
     * Words of the page's own.
     * @param {string} textContent
     * @param {string} className
     */
    note(textContent, className = "faint") {
      scroll();
      return add(turn, "p", {className: "note " + className, textContent});
    },

    /** @param {string} message */
    error: message => log.note("error: " + message, "bad"),
  };
  return log;
}

/** @typedef {ReturnType<typeof makeLog>} Log */
