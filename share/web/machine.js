// Draws a configuration as a stack. The subject and the m-context are on top. Below them, each frame of
// the B-context stands beside the context that was saved when its test began.
"use strict";

const NAME_OR_HOLE = /(◦|[\p{L}_][\p{L}\p{N}_']*)/u;

/**
 * @param {HTMLElement} parent
 * @param {Runs} runs
 * @param {Map<string, unknown>} bound The variables that have bindings. Each copy has a name of its own.
 */
function addTerm(parent, runs, bound) {
  for (const [className, text] of runs) {
    const run = add(parent, "span", {className});
    for (const piece of text.split(NAME_OR_HOLE)) {
      if (bound.has(piece)) add(run, "span", {className: "variable", textContent: piece}).dataset.name = piece;
      else if (piece === "◦") add(run, "span", {className: "hole", textContent: piece});
      else run.append(piece);
    }
  }
}

/**
 * @param {number} count
 * @param {string} noun
 */
function more(count, noun) {
  return `${withCommas(String(count))} more ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {HTMLElement} parent */
function makeMachine(parent) {
  const newestShown = 4;
  const oldestShown = 1;
  const table = add(parent, "table", {className: "machine math", tabIndex: 0,
    ariaLabel: "the configuration; Up and Down light each binding"});
  const pointed = add(parent, "p", {className: "pointed math", ariaLive: "polite"});
  /** @type {Map<string, {value: Runs, place: string}>} */
  let bound = new Map();
  let lit = "";
  let isUnfolded = false;

  /** @param {string} name */
  function light(name) {
    lit = name;
    const binding = bound.get(name);
    for (const part of Array.from(table.querySelectorAll("[data-name]")))
      part.classList.toggle("lit", part.getAttribute("data-name") === name);
    pointed.replaceChildren();
    // The words matter where the binding is folded away or out of sight.
    if (binding) addRuns(pointed, [["strong", name], ["", " := "], ...binding.value, ["faint", `, in ${binding.place}`]]);
  }

  /**
   * @param {HTMLElement} cell
   * @param {Level} level
   */
  function addContext(cell, {bindings}) {
    if (!bindings.length) add(cell, "span", {className: "faint", textContent: "ε"});
    bindings.forEach(({position, name, value, fresh}, index) => {
      const gap = position - (index ? bindings[index - 1].position + 1 : 0);
      if (gap) add(cell, "span", {className: "faint", textContent: `… ${more(gap, "binding")} … `});
      const binding = add(cell, "span", {className: fresh ? "binding fresh" : "binding"});
      binding.dataset.name = name;
      addRuns(binding, [["strong", name], ["", " := "]]);
      addTerm(binding, value, bound);
    });
  }

  /** @param {RunView} view */
  function show(view) {
    const levels = [...view.levels].reverse();
    const [top, ...saved] = levels;
    const hadFocus = table.contains(document.activeElement);
    bound = new Map(levels.flatMap(level => level.bindings.map(({name, value}) =>
      [name, {value, place: level === top ? "the m-context" : `context ${level.position + 1} of the m-stack`}])));
    table.replaceChildren();
    /** @type {(className: string, tag: "td" | "th", texts: string[]) => HTMLTableCellElement[]} */
    const addRow = (className, tag, texts) => {
      const row = add(table, "tr", {className});
      return texts.map((textContent, column) => add(row, column ? tag : "td", {textContent}));
    };
    /** @type {(first: number, suffix: string) => void} Of two parts, as PARTS numbers them. */
    const addHeadings = (first, suffix) => addRow("", "th", ["", PARTS[first] + suffix, PARTS[first + 1] + suffix]).slice(1)
      .forEach((cell, column) => cell.classList.toggle("changed", view.step.parts[first + column].changed));
    addHeadings(2, "");
    const [, context, subject] = addRow("current", "td", ["now", "", ""]);
    addContext(context, top);
    addTerm(subject, view.step.parts[3].text, bound);
    addHeadings(0, "");
    if (!saved.length) addRow("saved faint", "td", ["", "ε", "◦"]);
    const isLong = table.classList.toggle("deep", saved.length > newestShown + oldestShown + 1);
    const shown = isLong && !isUnfolded ? [...saved.slice(0, newestShown), ...saved.slice(-oldestShown)] : saved;
    /** @param {string} label */
    const addFold = label => addButton(Object.assign(addRow("gap", "td", ["", ""])[1], {colSpan: 2}), label, () => {
      isUnfolded = !isUnfolded;
      show(view);
    }, {className: "quiet"});
    shown.forEach((level, index) => {
      const gap = (index ? shown[index - 1] : top).position - level.position - 1;
      if (gap && !isUnfolded) addFold(`⋮ ${more(gap, "frame")}`);
      else if (gap) addRow("gap faint", "td", ["", `⋮ ${more(gap, "frame")}`, ""]);
      else if (isLong && isUnfolded && index === newestShown) addFold("Fold the older frames");
      const isNew = !index && view.step.rule === "if";
      const [, old, frame] = addRow(isNew ? "saved fresh" : "saved", "td", [String(level.position + 1), "", ""]);
      addContext(old, level);
      addTerm(frame, level.frame, bound);
    });
    light(lit);
    if (hadFocus) (table.querySelector("button") || table).focus({preventScroll: true});
  }

  // A tap makes this event too.
  table.onmouseover = ({target}) => light(/** @type {Element} */ (target).closest("[data-name]")?.getAttribute("data-name") || "");
  table.onmouseleave = () => light("");
  table.onkeydown = event => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const names = [...bound.keys()];
    light(names[Math.max(names.indexOf(lit) + (event.key === "ArrowDown" ? 1 : -1), 0)] || lit);
  };
  return {show};
}
