// Which panel is in sight.
"use strict";

/**
 * @param {Store} ofTab
 * @param {() => void} onShow
 */
function makePanels(ofTab, onShow) {
  const {dataset, classList} = document.body;
  const tabs = Array.from(one("#tabs").querySelectorAll("button"));
  const narrow = matchMedia("(max-width: 800px)");
  const before = ofTab.get("panel");
  const isReading = () => dataset.panel === "course" && !one("#lesson").hidden;

  /** @param {string} name On a wide screen the prompt is always in sight, so it is no panel. */
  function show(name) {
    if (name === "prompt" && !narrow.matches) return;
    dataset.panel = name;
    classList.remove("beside", "logged");
    for (const tab of tabs) {
      tab.ariaPressed = String(tab.value === name);
      if (tab.value === name) tab.classList.remove("fresh");
    }
    onShow();
  }

  for (const tab of tabs) tab.onclick = () => show(tab.value);
  narrow.onchange = () => show(dataset.panel === "prompt" ? "course" : dataset.panel || "course");
  addEventListener("pagehide", () => ofTab.set("panel", classList.contains("beside") ? "beside" : dataset.panel || null));
  return {
    show,
    isReading,
    isNarrow: () => narrow.matches,
    /** @param {boolean} isLinked */
    reset: isLinked => show(isLinked && narrow.matches ? "prompt" : "course"),

    /** Gives a function that shows the panel that this tab had before a reload. */
    remembered: () => () => {
      if (before) show(before === "beside" ? "course" : before);
      classList.toggle("beside", before === "beside");
    },

    /**
     * An experiment does not take the lesson away: its view goes beside that, above the log.
     * @param {boolean} isWanted Otherwise its tab only shows that there is something new.
     */
    offerView(isWanted) {
      if (isWanted && isReading() && !narrow.matches) classList.add("beside");
      else if (isWanted) show("view");
      else if (dataset.panel !== "view") one("#tabs [value=view]").classList.add("fresh");
      onShow();
    },
  };
}
