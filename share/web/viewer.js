// The panel that shows the current derivation, proof, run or plot.
"use strict";

/** @param {App} app */
function makeViewer(app) {
  const panel = one("#view");
  /** @type {View | null} */
  let undrawn = null; // a hidden panel cannot be measured
  let isProving = false;

  /**
   * Only the latest of several quick wishes is carried out.
   * @template Wish
   * @param {(wish: Wish, isStale: () => boolean) => Promise<void>} carryOut
   * @returns {(wish: Wish) => void}
   */
  function latestOnly(carryOut) {
    let count = 0;
    return wish => {
      const number = ++count;
      app.enqueue(async () => number === count ? carryOut(wish, () => number !== count) : undefined);
    };
  }

  /**
   * @param {HTMLElement} parent
   * @param {TreeView} view
   */
  function addRules(parent, view) {
    add(parent, "p", {className: "help", textContent: `Choose the rule that ends goal ?${view.goal}, or click another goal.`});
    const rules = add(parent, "div", {id: "rules", className: "controls math"});
    const more = add(parent, "div", {className: "controls"});
    const type = add(more, "input", {id: "type", placeholder: "a type, if ⊸E or ∀E asks", autocapitalize: "off", spellcheck: false,
      ariaLabel: "the type of the argument for ⊸E, or of the premise for ∀E"});
    addButton(rules, "def", () => app.run(":by def"), {title: "close a goal that is a definition"});
    for (const {label, step, typed} of view.choices || [])
      addButton(rules, label, () => app.run(`:by ${step}${typed ? type.value : ""}`.trimEnd()));
    addButton(more, "Hint", () => app.run(":hint"));
    addButton(more, "Undo", () => app.run(":undo"));
    addButton(more, "Give up", () => confirm("Give up this proof?") && app.run(":prove off"));
  }

  /**
   * @param {Place} place
   * @param {HTMLElement} detail
   * @param {TreeView} view
   */
  function drawTree(place, detail, view) {
    const explain = latestOnly(/** @param {TreeNode} node */ async node => {
      const answer = await app.bridge.ask("why", String(node.id));
      detail.replaceChildren();
      if (answer.error) return void add(detail, "p", {className: "bad", textContent: answer.error});
      if (answer.term.length) addRuns(add(detail, "div", {id: "term", className: "math"}), answer.term);
      addRuns(add(detail, "pre", {id: "why"}), answer.why);
      showPicked();
    });
    const goal = view.nodes.find(node => node.open && node.rule === `?${view.goal}`);
    const picked = goal || view.nodes.find(node => node.focus) || view.nodes[0];
    showTree(place, view, {
      picked,
      pick: node => !view.choices ? explain(node) : node.open && node !== goal && app.run(`:goal ${node.rule.slice(1)}`),
      fetch: node => app.enqueue(async () => {
        const answer = await app.bridge.ask("premises", String(node.id));
        return answer.error ? void app.log.error(answer.error) : answer;
      }).then(answer => answer || null),
    });
    if (!view.whole) addButton(place.bar, "Go to the root", () => app.run(":focus root"));
    detail.classList.toggle("proving", view.choices !== undefined);
    if (view.choices) place.main.before(detail); // where the rules stay put as the tree grows
    if (view.choices) addRules(detail, view);
    else add(detail, "p", {className: "help", textContent: "Click a judgement to ask why, and a rule to fold or unfold it."});
    if (picked.parent && !view.choices) explain(picked);
    showPicked();
  }

  function showPicked() {
    const picked = panel.querySelector(".picked");
    if (picked) picked.scrollIntoView({block: "nearest", inline: "nearest"});
  }

  /**
   * @param {Place} place
   * @param {RunView} first
   */
  function drawRun(place, first) {
    const run = showRun(place, latestOnly(/** @param {bigint | null} at */ async (at, isStale) => {
      const answer = await app.bridge.ask("seek", at === null ? "" : String(at));
      if (answer.error) app.log.error(answer.error);
      else if (!isStale()) show(answer);
    }));
    const why = add(place.main, "pre", {id: "why"});
    /** @param {RunView} view */
    function show({step, last, complete, samples, why: words}) {
      run.show({step, samples, at: BigInt(step.step), last: BigInt(last), end: complete ? last : ""});
      why.replaceChildren();
      addRuns(why, words);
    }
    panel.onkeydown = run.press;
    show(first);
  }

  function draw() {
    if (!undrawn || !panel.offsetParent) return;
    const view = undrawn;
    const focused = panel.contains(document.activeElement) ? document.activeElement : null;
    undrawn = panel.onkeydown = null;
    panel.replaceChildren();
    const place = {bar: add(panel, "div", {className: "controls"}), main: add(panel, "div", {className: "sheet"})};
    add(place.bar, "h2", {textContent: view.title});
    if (view.kind === "tree") drawTree(place, add(panel, "div", {id: "detail"}), view);
    if (view.kind === "run") drawRun(place, view);
    if (view.kind === "plot")
      add(place.main, "img", {src: "data:image/svg+xml," + encodeURIComponent(view.picture), alt: `the plot of ${view.title}`});
    const isOpenProof = view.kind === "tree" && view.choices;
    if (!isOpenProof) addExports(place.bar, view);
    if (!isOpenProof && isProving) addButton(place.bar, "Back to the proof", () => app.run(":prove"), {className: "of-proof"});
    const widen = () => widener.ariaPressed = String(document.body.classList.toggle("widened"));
    const widener = addButton(place.bar, "↔", widen, {className: "wide", title: "give this panel more room, or less",
      ariaLabel: "wide panel", ariaPressed: String(document.body.classList.contains("widened"))});
    const same = focused && Array.from(panel.querySelectorAll("button")).find(button => button.textContent === focused.textContent);
    if (focused) (same || firstStop()).focus();
  }

  /**
   * @param {HTMLElement} bar
   * @param {View} view
   */
  function addExports(bar, view) {
    const formats = [["tex", "LaTeX"], ["html", "HTML"], ["svg", "SVG"], ["json", "JSON"], ["txt", "Text"]];
    const menu = add(bar, "details", {id: "export"});
    add(menu, "summary", {textContent: "Export"});
    const list = add(menu, "div");
    for (const [extension, label] of formats) addButton(list, label, () => {
      menu.open = false;
      app.enqueue(() => app.bridge.ask("turn to view"));
      app.run(`:export ${view.title.replace(/ /g, "-")}.${extension}`);
    });
  }

  function firstStop() {
    return /** @type {HTMLElement} */ (panel.querySelector("#rules button, .picked, #slider") || panel);
  }

  return {
    draw,
    focus: () => firstStop().focus(),
    /** @param {View} view */
    take(view) {
      undrawn = view;
      draw();
    },
    /** @param {boolean} value */
    setProving(value) {
      isProving = value;
      if (isProving) return;
      if (undrawn && undrawn.kind === "tree") undrawn.choices = undefined;
      panel.querySelectorAll("#detail.proving, .of-proof").forEach(part => part.remove());
    },
  };
}
