// Draws a derivation, a proof, a run or a plot of the core's, in the View panel or within a lesson.
"use strict";

class Figure {
  /**
   * @param {App} app
   * @param {HTMLElement} element
   * @param {{run: (entry: string) => void, changed?: () => void}} owner It runs what a click enters, and hears of moves.
   */
  constructor(app, element, owner) {
    this.app = app;
    this.element = element;
    this.owner = owner;
    /** @type {Exhibit | null} */
    this.exhibit = null;
    /** @type {(bar: HTMLElement, view: View) => void} */
    this.addControls = () => undefined;
    element.classList.add("figure");
    element.tabIndex = -1;
  }

  /**
   * The core keeps only so many views, and none when it starts again. Then the recipe makes this one anew.
   * @param {Exhibit} exhibit
   * @returns {Promise<View & {error?: string} | {error: string}>}
   */
  async fetch(exhibit) {
    const {bridge} = this.app;
    const kept = exhibit.life === bridge.life() ? await bridge.ask("view", String(exhibit.id)) : null;
    if (kept && !kept.error?.includes("no longer kept")) return kept;
    const {id, error} = await bridge.ask("revive", exhibit.recipe);
    if (error) return {error};
    Object.assign(exhibit, {id, life: bridge.life()});
    return bridge.ask("view", String(id));
  }

  /**
   * Gives whether it could be drawn.
   * @param {Exhibit} exhibit
   */
  async show(exhibit) {
    const {element} = this;
    const view = await this.fetch(exhibit);
    const focused = element.contains(document.activeElement) ? document.activeElement : null;
    this.clear();
    if (!("kind" in view)) {
      add(element, "p", {className: "sheet bad", textContent: `This ${exhibit.title} cannot be drawn: ${view.error}.`});
      return false;
    }
    this.exhibit = exhibit;
    element.dataset.kind = view.kind;
    const place = {bar: add(element, "div", {className: "controls"}), main: add(element, "div", {className: "sheet"})};
    add(place.bar, "span", {className: "caption", textContent: view.title});
    if (view.kind === "tree") this.drawTree(place, view);
    if (view.kind === "run") this.drawRun(place, view);
    if (view.kind === "plot") drawCharts(place.main, view);
    this.addControls(place.bar, view);
    const same = focused && Array.from(element.querySelectorAll("button")).find(button => button.textContent === focused.textContent);
    if (focused) (same || this.firstStop()).focus({preventScroll: true});
    return true;
  }

  clear() {
    this.exhibit = this.element.onkeydown = null;
    this.element.replaceChildren();
  }

  firstStop() {
    return /** @type {HTMLElement} */ (this.element.querySelector(".rules button, .picked, .slider") || this.element);
  }

  /**
   * Gives null if there is no answer, or if the figure has had to be drawn again.
   * @template {"why" | "premises" | "seek"} Name
   * @param {Exhibit | null} exhibit
   * @param {Name} name
   * @param {string} argument
   * @returns {Promise<Answers[Name] | null>}
   */
  async ask(exhibit, name, argument) {
    if (!exhibit || exhibit !== this.exhibit) return null;
    const {bridge, log} = this.app;
    const answer = exhibit.life === bridge.life() ? await bridge.ask(name, `${exhibit.id} ${argument}`) : null;
    if (!answer || answer.error?.includes("no longer kept")) return this.show(exhibit).then(() => null);
    if (answer.error) log.error(answer.error);
    exhibit.recipe = /** @type {{recipe?: string}} */ (answer).recipe || exhibit.recipe;
    this.owner.changed?.();
    return answer.error ? null : answer;
  }

  /**
   * Only the latest of several quick wishes is carried out.
   * @template Wish
   * @param {(wish: Wish, isStale: () => boolean) => Promise<void>} carryOut
   * @returns {(wish: Wish) => void}
   */
  latestOnly(carryOut) {
    let count = 0;
    return wish => {
      const number = ++count;
      this.app.enqueue(async () => number === count ? carryOut(wish, () => number !== count) : undefined);
    };
  }

  /**
   * @param {HTMLElement} parent
   * @param {TreeView} view
   */
  addRules(parent, view) {
    const {run} = this.owner;
    parent.className = "choices";
    parent.dataset.script = view.script;
    add(parent, "p", {className: "help", textContent: `Choose the rule that ends goal ?${view.goal}, or click another goal.`});
    const rules = add(parent, "div", {className: "rules controls math"});
    const more = add(parent, "div", {className: "controls"});
    const type = add(more, "input", {placeholder: "a type, if ⊸E or ∀E asks", autocapitalize: "off", spellcheck: false,
      ariaLabel: "the type of the argument for ⊸E, or of the premise for ∀E"});
    addButton(rules, "def", () => run(":by def"), {title: "close a goal that is a definition"});
    for (const {label, step, typed} of view.choices || [])
      addButton(rules, label, () => run(`:by ${step}${typed ? type.value : ""}`.trimEnd()));
    addButton(more, "Suggest a step", () => run(":hint"));
    addButton(more, "Undo", () => run(":undo"));
    addButton(more, "Give up", async () => await askFor("Give up this proof?", "Give up") === null || run(":prove off"));
  }

  /**
   * @param {Place} place
   * @param {TreeView} view
   */
  drawTree(place, view) {
    const {exhibit} = this;
    const detail = add(this.element, "div", {className: "detail", tabIndex: view.choices ? -1 : 0});
    const explain = this.latestOnly(/** @param {TreeNode} node */ async node => {
      const answer = await this.ask(exhibit, "why", String(node.id));
      if (!answer) return;
      detail.replaceChildren();
      if (answer.term.length) addRuns(add(detail, "div", {className: "term math"}), answer.term);
      addRuns(add(detail, "pre", {className: "why"}), answer.why);
    });
    if (view.choices) place.main.before(detail); // where the rules stay put as the tree grows
    if (view.choices) this.addRules(detail, view);
    else add(detail, "p", {className: "help", textContent: "Click a judgement to ask why, and a rule to fold or unfold it."});
    const goal = view.nodes.find(node => node.open && node.rule === `?${view.goal}`);
    const picked = goal || view.nodes.find(node => node.focus) || view.nodes[0];
    showTree(place, view, {
      picked,
      pick: node => !view.choices || detail.hidden ? explain(node)
        : node.open && node !== goal && this.owner.run(`:goal ${node.rule.slice(1)}`),
      fetch: node => this.app.enqueue(() => this.ask(exhibit, "premises", String(node.id))).then(answer => answer || null),
    });
    if (!view.whole) addButton(place.bar, "Go to the root", () => this.runOnIt(":focus root"));
    if (picked.parent && !view.choices) explain(picked);
  }

  /**
   * Runs a command on what is drawn, whatever has been shown since.
   * @param {string} entry
   */
  runOnIt(entry) {
    const {exhibit, app} = this;
    app.enqueue(async () => exhibit && (exhibit.life === app.bridge.life() || await this.show(exhibit)) &&
      app.bridge.ask("turn to view", `${exhibit.id} top`));
    this.owner.run(entry);
  }

  /**
   * @param {Place} place
   * @param {RunView} first
   */
  drawRun(place, first) {
    const {exhibit} = this;
    const run = showRun(place, this.latestOnly(/** @param {bigint | null} at */ async (at, isStale) => {
      const answer = await this.ask(exhibit, "seek", at === null ? "" : String(at));
      if (answer && !isStale()) show(answer);
    }));
    const machine = makeMachine(place.main);
    const next = add(place.main, "p", {className: "next-step math"});
    const written = add(place.main, "details");
    add(written, "summary", {className: "help", textContent: "The rule and the configuration, as the paper writes them"});
    const why = add(written, "pre", {className: "why"});
    written.append(run.parts);
    /** @param {RunView} view */
    function show(view) {
      const {step, last, complete, samples} = view;
      run.show({step, samples, at: BigInt(step.step), last: BigInt(last), end: complete ? last : ""});
      machine.show(view);
      for (const part of [next, why]) part.replaceChildren();
      addRuns(next, view.next);
      addRuns(why, view.why);
    }
    this.element.onkeydown = run.press;
    show(first);
  }
}

/**
 * The charts are the core's own SVG, in which all text is escaped. They go into the page itself, so that
 * they can take its colours, and so that a site that forbids images shows them.
 * @param {HTMLElement} parent
 * @param {PlotView} view
 */
function drawCharts(parent, {charts, caption, term, cost, title}) {
  parent.tabIndex = 0;
  if (term && term.length) addRuns(add(parent, "div", {className: "term math"}), term);
  if (cost) add(parent, "p", {className: "help", textContent: cost});
  const row = add(parent, "div", {className: "charts"});
  for (const chart of charts) {
    const picture = new DOMParser().parseFromString(chart, "image/svg+xml").documentElement;
    picture.querySelector("style")?.remove();
    picture.setAttribute("role", "img");
    picture.setAttribute("aria-label", `${title}: ${caption}`);
    row.append(picture);
  }
  add(parent, "p", {className: "help", textContent: caption});
}
