// What the core writes, in the log or in a lesson.
"use strict";

// Output longer than this is laid out only when it comes into sight.
const LONG_OUTPUT = 20000;

/** The sequences of src/print/style.c, and last the page's own for code that is quoted. */
const CLASS_OF_SEQUENCE = new Map([["35", "keyword"], ["1", "strong"], ["36", "type"], ["33", "rule"], ["2", "faint"],
  ["1;4;32", "focus"], ["1;31", "bad"], ["1;36", "hint"], ["1;32", "good"], ["7", "quoted"]]);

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

/** The values of Passage in src/session/host.h. */
const PASSAGES = ["plain", "picture", "advice"];

/**
 * @typedef {object} Sink Where the results of an entry go.
 * @property {(text: string) => void} write
 * @property {(exhibit: Exhibit) => void} takeView
 * @property {() => Exhibit | null} finish Gives the view that is to be drawn.
 * @property {() => number} columns
 * @property {(message: string) => unknown} error
 */

/** @param {number} pixels */
function columnsIn(pixels) {
  const ruler = one("#ruler");
  const fitting = Math.floor(pixels / ruler.offsetWidth * (ruler.textContent || "").length - 0.1);
  return Math.min(Math.max(pixels && fitting || 80, 24), 120);
}

/**
 * The core also draws each view with characters. That picture, and the advice on reading it, are hidden
 * behind a line that stands for the view.
 * @param {() => HTMLElement} parent
 * @param {(exhibit: Exhibit) => void} bringBack
 */
function makeOutput(parent, bringBack) {
  /** @type {HTMLElement[]} */
  let replaced = [];
  let pictures = 0;
  /** @type {Exhibit | null} */
  let last = null;

  function reveal() {
    for (const paragraph of replaced.splice(0)) paragraph.hidden = false;
  }

  return {
    /** @param {string} text Paragraphs, each after a form feed and the digit of its passage. */
    write(text) {
      const output = add(parent(), "div", {className: "output"});
      output.classList.toggle("long", text.length > LONG_OUTPUT);
      output.style.setProperty("--lines", String(text.split("\n").length - 1));
      for (const piece of text.split("\f").slice(1)) {
        const passage = PASSAGES[Number(piece[0])];
        const paragraph = add(output, "div", {className: passage});
        addColoured(paragraph, piece.slice(1));
        if (passage === "picture") pictures++;
        paragraph.hidden = pictures === 1 && passage !== "plain";
        if (paragraph.hidden) replaced.push(paragraph);
        else if (pictures > 1) reveal(); // a trace lists all its configurations, which no view does
      }
    },

    /** @param {Exhibit} exhibit */
    takeView(exhibit) {
      const paragraphs = replaced;
      const line = add(parent(), "div", {className: "view-line"});
      addButton(line, pictures > 1 ? "Step through this run" : `Show the ${exhibit.title}`, () => bringBack(exhibit));
      if (paragraphs.length) {
        paragraphs[0].before(line);
        const toggle = addButton(line, "as text", () => {
          for (const paragraph of paragraphs) paragraph.hidden = !paragraph.hidden;
          toggle.ariaExpanded = String(!paragraphs[0].hidden);
        }, {className: "quiet", ariaExpanded: "false"});
      }
      line.classList.toggle("listing", pictures > 1);
      last = pictures > 1 ? null : exhibit;
      replaced = [];
      pictures = 0;
    },

    finish() {
      const due = last;
      reveal();
      pictures = 0;
      last = null;
      return due;
    },
  };
}
