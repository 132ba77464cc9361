// The script of an exported page, which holds all its data.
"use strict";

/**
 * @param {Place} place
 * @param {Step[]} steps
 */
function showWholeRun(place, steps) {
  const last = BigInt(steps.length - 1);
  const samples = steps.map(step => step.sizes);
  /** @param {bigint | null} wanted */
  const seek = wanted => {
    const at = wanted === null || wanted > last ? last : wanted;
    run.show({step: steps[Number(at)], at, last, samples, end: steps[steps.length - 1].step});
  };
  const run = showRun(place, seek);
  add(place.bar, "span", {className: "help", textContent: "Keys: ← → Home End"});
  document.onkeydown = run.press;
  seek(0n);
}

function showExport() {
  /** @type {TreeData & {kind: string, steps: Step[], table: string}} */
  const data = JSON.parse(one("#data").textContent || "");
  const place = {bar: one("header"), main: one("main")};
  document.title = "stab: " + data.title;
  add(place.bar, "h1", {textContent: data.title});
  if (data.kind === "run") showWholeRun(place, data.steps);
  if (data.kind === "plot") add(place.main, "pre", {textContent: data.table});
  if (data.kind !== "tree") return;
  showTree(place, data);
  add(place.bar, "span", {className: "help", textContent: "Click a rule to fold or unfold it, and a judgement with … to see more."});
}

showExport();
