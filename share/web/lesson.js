// The open lesson, a screen at a time. The core says which screen that is, and runs its examples.
"use strict";

/** @param {App} app */
function makeLesson(app) {
  const page = one("#lesson");
  /** @type {Result[]} */
  let examples = [];
  let examplesRun = 0;
  /** @type {ReturnType<typeof addExercise> | null} */
  let exercise = null;
  /** @type {((passed: boolean) => void) | null} Null while no lesson is open. */
  let showPassed = null;

  /**
   * @param {string} entry
   * @param {number} [screen] To turn to first.
   */
  function go(entry, screen) {
    app.enqueue(async () => {
      const {error} = screen === undefined ? {error: ""} : await app.bridge.ask("screen", String(screen));
      if (error) app.log.error(error);
      else await app.runInPlace(app.log, [entry]);
    });
  }

  /** @param {boolean} isWanted Otherwise the list of lessons is shown. */
  function reveal(isWanted) {
    page.hidden = !isWanted;
    one("#overview").hidden = isWanted;
  }

  /** @param {LessonScreen} screen */
  function addSteps({outline, screen}) {
    const bar = add(page, "nav", {className: "controls", ariaLabel: "the screens of this lesson"});
    addButton(bar, "‹ Lessons", () => app.enqueue(async () => {
      reveal(false);
      await app.course.draw();
      one("#begin").focus();
    }), {id: "all-lessons", className: "quiet"});
    const steps = add(bar, "div", {className: "steps"});
    return outline.map(({heading, exercise, done}, number) => {
      const title = `${number + 1}: ${heading.replace(/`/g, "") || (exercise ? "an exercise" : "a screen")}${done ? " (done)" : ""}`;
      const step = addButton(steps, String(number + 1), () => go(":lesson again", number), {title, ariaLabel: title});
      step.classList.toggle("task", exercise);
      step.classList.toggle("done", done);
      if (number === screen) step.setAttribute("aria-current", "step");
      return step;
    })[screen];
  }

  return {
    go,
    reveal,
    isOpen: () => showPassed !== null,
    nextExample: () => examples[examplesRun++],
    /** Where this screen draws a proof, if it has such a place. */
    proofHome: () => exercise?.proofHome || examples.find(result => result.figure.exhibit?.recipe.startsWith(":prove")) || null,

    /** @param {LessonScreen} screen */
    open(screen) {
      const hadFocus = one("#course").contains(document.activeElement);
      const isLast = screen.screen + 1 === screen.outline.length;
      page.replaceChildren();
      reveal(true);
      app.showPanel("course");
      const step = addSteps(screen);
      const column = add(add(page, "div", {className: "sheet"}), "article", {className: "column"});
      const title = add(column, "h2", {id: "place", className: screen.screen ? "running" : "title", tabIndex: -1});
      if (screen.label) add(title, "span", {className: "number", textContent: `Lesson ${screen.label} `});
      addProse(title, screen.title);
      examples = [];
      examplesRun = 0;
      typeset(column, screen.items, item => examples.push(addExample(app, column, item)));
      exercise = screen.exercise && addExercise(app, column, screen.exercise);
      const moves = add(column, "div", {className: "controls moves"});
      if (screen.screen) addButton(moves, "Back", () => go(":lesson again", screen.screen - 1), {id: "backward"});
      const onward = addButton(moves, "", () => go(":lesson next"), {id: "onward"});
      showPassed = passed => {
        const isOpen = exercise !== null && !passed;
        step.classList.toggle("done", exercise !== null && passed);
        onward.classList.toggle("main", !isOpen);
        onward.textContent = isOpen ? "Skip for now" : isLast ? "Finish the lesson" : "Next";
      };
      step.scrollIntoView({block: "nearest", inline: "center"});
      if (hadFocus) title.focus({preventScroll: true});
    },

    /** @param {Answers["work"]} work */
    async follow(work) {
      if (work.place && showPassed) {
        showPassed(work.passed);
        exercise?.follow(work);
      } else if (!work.place) {
        const hadFocus = page.contains(document.activeElement);
        showPassed = exercise = null;
        examples = [];
        page.replaceChildren();
        reveal(false);
        if (hadFocus) one("#begin").focus();
      }
      if (page.hidden) await app.course.draw();
    },
  };
}
