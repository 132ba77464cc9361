// Sets the text of a lesson, which is written for a terminal too: prose, lists, blocks and rules.
"use strict";

/**
 * @typedef {object} Cell A stretch of a line in a verbatim block, between gaps of two spaces or more.
 * @property {string} text
 * @property {number} start
 * @property {number} end
 * @property {{bar: Cell, name: string, premises: Cell[]}} [by] The rule that concludes it.
 */

/**
 * @param {HTMLElement} parent
 * @param {string} text Its code is between backquotes.
 */
function addProse(parent, text) {
  const longestUnbroken = 28;
  const pieces = text.replace(/\s*\n\s*/g, " ").split(/`([^`]*)`/);
  pieces.forEach((piece, index) => {
    if (index % 2) add(parent, "code", {textContent: piece, className: piece.length > longestUnbroken ? "" : "unbroken"});
    else piece.split(/(?<=\bSTA)_(B)\b/).forEach((part, at) => at % 2 ? add(parent, "sub", {textContent: part}) : parent.append(part));
  });
  return parent;
}

/**
 * @param {string} line
 * @returns {Cell[]}
 */
function cellsOf(line) {
  return [...line.matchAll(/[─═]+|[^\s─═]+(?: [^\s─═]+)*/g)]
    .map(({0: text, index = 0}) => ({text, start: index, end: index + text.length}));
}

/**
 * Reads rules that stand side by side or on top of one another. A bar's premises are above it, its conclusion is
 * below it, and its name and any side condition follow it.
 * @param {string[]} lines
 * @returns {Cell[] | null} The last conclusions, or null if the block is something else, such as a table.
 */
function rulesIn(lines) {
  const widestGapInLabel = 6;
  const rows = lines.map(cellsOf);
  const loose = new Set(rows.flat());
  const isBar = (/** @type {Cell} */ cell) => /^[─═]/.test(cell.text);
  /** @type {(row: Cell[] | undefined, span: Cell) => Cell[]} */
  const within = (row, span) => (row || []).filter(cell => cell.start < span.end && cell.end > span.start);
  for (const [number, row] of rows.entries()) {
    for (const bar of row.filter(isBar)) {
      const [premises, below] = [number - 1, number + 1].map(other => within(rows[other], bar).filter(cell => !isBar(cell)));
      /** @type {Cell[]} */
      const label = [];
      for (const cell of row.slice(row.indexOf(bar) + 1)) {
        if (isBar(cell) || cell.by || cell.start - (label[label.length - 1] || bar).end > widestGapInLabel) break;
        label.push(cell);
      }
      if (!label.length || below.length !== 1) return null;
      below[0].by = {bar, name: label.map(cell => cell.text).join("\u2003"), premises};
      for (const cell of [bar, ...label, ...premises]) loose.delete(cell);
    }
  }
  return [...loose].every(cell => cell.by) ? [...loose] : null;
}

/**
 * @param {HTMLElement} parent
 * @param {Cell} cell
 */
function addInference(parent, {text, by}) {
  if (!by) return void add(parent, "div", {textContent: text});
  const rule = add(parent, "div", {className: by.bar.text.startsWith("═") ? "inference double" : "inference"});
  const above = add(rule, "div", {className: "above"});
  for (const premise of by.premises) addInference(above, premise);
  add(rule, "div", {className: "label rule", textContent: by.name});
  add(rule, "div", {className: "below", textContent: text});
}

/**
 * @param {HTMLElement} parent
 * @param {string[]} lines
 */
function addBlock(parent, lines) {
  const rules = rulesIn(lines);
  const indent = Math.min(...lines.map(line => line.search(/\S|$/)));
  const block = add(parent, rules ? "div" : "pre", {className: rules ? "inferences math" : "block", tabIndex: 0});
  if (rules) for (const rule of rules) addInference(block, rule);
  else block.textContent = lines.map(line => line.slice(indent)).join("\n");
}

/**
 * @param {HTMLElement} parent
 * @param {LessonItem[]} items
 * @param {(item: LessonItem) => void} addExample
 */
function typeset(parent, items, addExample) {
  /** @type {HTMLElement | null} */
  let list = null;
  /** @type {string[]} */
  let block = [];
  items.forEach((item, index) => {
    const {kind, text, mark} = item;
    const next = items[index + 1];
    if (kind === "heading") addProse(add(parent, "h3"), text);
    if (kind === "prose") addProse(add(parent, "p"), text);
    if (kind === "example" || kind === "refused") addExample(item);
    if (kind === "point" && !list) list = parseInt(mark) ? add(parent, "ol", {start: parseInt(mark)}) : add(parent, "ul");
    if (kind === "point" && list) addProse(add(list, "li"), text);
    else list = null;
    if (kind !== "verbatim") return;
    block.push(text);
    if (next && next.kind === "verbatim" && next.adjoins) return;
    addBlock(parent, block);
    block = [];
  });
}
