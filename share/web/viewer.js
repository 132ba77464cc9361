// The View panel: the derivation, proof, run or plot of the last entry at the prompt that made one.
"use strict";

/**
 * @param {App} app
 * @param {Store} ofTab
 */
function makeViewer(app, ofTab) {
  const panel = one("#view");
  const {classList} = document.body;
  const remember = () => ofTab.set("view", figure.exhibit && JSON.stringify([figure.exhibit.title, figure.exhibit.recipe]));
  const figure = new Figure(app, panel, {run: entry => app.run(entry), changed: remember});
  let isProving = false;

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
      figure.runOnIt(`:export ${view.title.replace(/ /g, "-")}.${extension}`);
    });
  }

  figure.addControls = (bar, view) => {
    const isOpenProof = view.kind === "tree" && view.choices;
    if (!isOpenProof) addExports(bar, view);
    if (!isOpenProof && isProving) addButton(bar, "Back to the proof", () => app.run(":prove"), {className: "of-proof"});
    const widen = () => {
      widener.ariaPressed = String(classList.toggle("widened"));
      app.log.scroll();
    };
    const widener = addButton(bar, "↔", widen, {className: "widen", title: "give this panel the whole width, or less",
      ariaLabel: "wide panel", ariaPressed: String(classList.contains("widened"))});
    addButton(bar, "Enlarge", () => app.showPanel("view"), {className: "if-beside"});
    addButton(bar, "✕", () => app.showPanel("course"), {className: "if-beside", ariaLabel: "close the view"});
  };

  /** @param {Exhibit} exhibit */
  async function show(exhibit) {
    const isDrawn = await figure.show(exhibit);
    remember();
    return isDrawn;
  }

  return {
    show,
    focus: () => figure.firstStop().focus(),

    /** Gives a function that brings back the view that this tab had before a reload. */
    remembered() {
      const stored = ofTab.get("view");
      return async () => {
        if (!stored) return;
        ofTab.set("view", null); // so that a view that stops the page does not do so at each reload
        const [title, recipe] = JSON.parse(stored);
        const exhibit = {id: -1, title, recipe};
        if (await show(exhibit)) await app.bridge.ask("turn to view", String(exhibit.id));
      };
    },

    /** @param {boolean} value */
    setProving(value) {
      isProving = value;
      if (!isProving) panel.querySelector(".of-proof")?.remove();
    },
  };
}
