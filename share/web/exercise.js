// The answer box of an exercise, with its buttons, its hints and its feedback.
"use strict";

/**
 * @param {App} app
 * @param {HTMLElement} parent
 * @param {Exercise} exercise
 */
function addExercise(app, parent, {key, names, hints, solvable, opening, answer}) {
  const card = add(parent, "div", {className: opening ? "card exercise proof" : "card exercise"});
  const heading = add(card, "div", {className: "heading"});
  add(heading, "label", {htmlFor: "answer", textContent: opening ? "Your proof" : "Your answer"});
  const verdict = add(heading, "span", {className: "good"});
  const placeholder = opening || [...new Set(names)].map(name => `${name} = …`).join("\n");
  const box = addCodeBox(card, {id: "answer", value: app.lasting.get("answer." + key) ?? answer, placeholder},
    event => event.ctrlKey || event.metaKey, check);
  box.addEventListener("input", () => app.lasting.set("answer." + key, box.value || null));
  const buttons = add(card, "div", {className: "controls"});
  const result = new Result(app, card);
  const help = add(card, "div", {className: "hints", ariaLive: "polite"});
  let given = 0;
  let script = ""; // of the session's proof
  let isProving = false;

  // A proof that was made by clicks is in the session already.
  function check() {
    const isEntered = !box.value.trim() || opening !== "" && box.value === script;
    result.run([...isEntered ? [] : [box.value], ":check"], isEntered);
  }

  /** @param {string} which The number of a hint, or nothing for the solution. */
  async function told(which) {
    const {words, error} = await app.bridge.ask("help", which);
    return error || words;
  }

  async function giveHint() {
    const words = await told(String(given++));
    addProse(add(help, "p"), words).prepend(Object.assign(document.createElement("b"), {textContent: `Hint ${given}. `}));
    help.scrollIntoView({block: "nearest"});
    offerHelp();
    if (hint.disabled) (solution.hidden ? box : solution).focus();
  }

  async function giveSolution() {
    const words = await told("");
    add(help, "p", {textContent: "One solution:"});
    add(help, "pre", {className: "block", textContent: words, tabIndex: 0}).focus();
    solution.remove();
  }

  // The solution is offered only after the hints, so that it is not the first thing to click.
  function offerHelp() {
    hint.disabled = given >= hints;
    hint.textContent = !hints ? "No hints" : hint.disabled ? "No more hints" : given ? "Next hint" : "Hint";
    solution.hidden = !solvable || !hint.disabled && !card.classList.contains("passed");
  }

  const prove = addButton(buttons, "", () => result.run([box.value.trim() || opening], false), {hidden: !opening, id: "prove"});
  const checker = addButton(buttons, "Check", check, {id: "check", title: "Ctrl-Enter"});
  const hint = addButton(buttons, "Hint", () => app.enqueue(async () => given < hints && giveHint()), {id: "hint"});
  const solution = addButton(buttons, "Show a solution", () => app.enqueue(giveSolution), {id: "solution"});
  if (opening) result.onDraw = ({recipe}) => {
    if (recipe.startsWith(":prove")) setCode(box, script = recipe);
    box.scrollTop = box.scrollHeight;
    if (card.contains(document.activeElement)) card.querySelector(".tree")?.scrollIntoView({block: "nearest"});
  };

  return {
    proofHome: opening ? result : null,
    /** @param {Answers["work"]} work */
    follow(work) {
      if (isProving && !work.proving && !work.script && opening) result.figure.clear(); // it was given up
      if (isProving && !work.proving && work.script && opening && !work.passed) result.run([":check"], true); // it is finished
      if (work.script !== script) script = "";
      isProving = work.proving;
      card.classList.toggle("passed", work.passed);
      verdict.textContent = work.passed ? "✓ done" : "";
      prove.textContent = box.value.trim() ? "Run these steps" : "Start the proof";
      prove.classList.toggle("main", !work.passed && !work.script);
      checker.classList.toggle("main", !work.passed && (!opening || work.script !== "" && !isProving));
      offerHelp();
    },
  };
}
