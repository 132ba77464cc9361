// The list of lessons with what is done, and the buttons of the lesson that is open.
"use strict";

/** @param {App} app */
function makeCourse(app) {
  const panel = one("#course");
  const bar = one("#lesson");

  /** @param {string} entry */
  function study(entry) {
    app.showPanel("prompt");
    app.run(entry);
    if (!app.panels.isNarrow()) app.prompt.focus(); // on a phone, its keyboard would cover the lesson
  }

  /** @param {Answers["course"]} course */
  function list({lessons, started}) {
    const focus = Array.from(panel.querySelectorAll("button")).findIndex(button => button === document.activeElement);
    panel.replaceChildren();
    const total = (/** @type {"done" | "exercises"} */ key) => lessons.reduce((sum, lesson) => sum + lesson[key], 0);
    const top = add(panel, "div", {className: "controls"});
    addButton(top, started ? "Go on where I was" : "Start", () => study(started ? ":lesson resume" : ":lesson 1"), {className: "main"});
    add(top, "span", {className: "help", textContent: `${total("done")} of ${total("exercises")} exercises are done.`});
    const sheet = add(panel, "div", {className: "sheet"});
    add(sheet, "p", {className: "help", textContent: "Take them from the top down. The numbers only name them, as in :lesson 12."});
    for (const {number, title, part, done, exercises} of lessons) {
      if (part) add(sheet, "h2", {textContent: part});
      const row = addButton(sheet, "", () => study(`:lesson ${number}`), {className: "lesson"});
      add(row, "span", {className: "faint", textContent: String(number)});
      add(row, "span", {textContent: title});
      add(row, "span", {className: done === exercises ? "good" : "faint", textContent: `${done} of ${exercises}`});
      add(row, "progress", {value: done, max: exercises, ariaHidden: "true"});
    }
    if (focus >= 0) panel.querySelectorAll("button")[focus].focus();
  }

  for (const button of Array.from(bar.querySelectorAll("button"))) button.onclick = () => study(button.value);

  return {
    draw() {
      if (panel.offsetParent) app.enqueue(async () => {
        const course = await app.bridge.ask("course");
        if (course.error) app.log.error(course.error);
        else list(course);
      });
    },

    /** @param {Answers["work"]["lesson"]} lesson */
    showPlace(lesson) {
      bar.hidden = !lesson;
      if (!lesson) return;
      bar.classList.toggle("exercise", lesson.exercise);
      one("#place").textContent = `${lesson.title}, ${lesson.screen} of ${lesson.screens}`;
      const isOpen = lesson.exercise && !lesson.passed;
      one("#check").classList.toggle("main", isOpen);
      one("#onward").classList.toggle("main", !isOpen);
      one("#onward").textContent = isOpen ? "Skip" : "Next";
    },
  };
}
