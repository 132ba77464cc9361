// The first page of the course: where to start or go on, and the lessons with what is done.
"use strict";

/** @param {App} app */
function makeCourse(app) {
  const list = one("#lessons");
  const showcase = one("#showcase");
  /** @type {string | null | undefined} The progress that the list shows. */
  let drawn;
  let isStarted = false;

  one("#begin").onclick = () => {
    if (!app.lesson.isOpen()) return app.lesson.go(isStarted ? ":lesson resume" : ":lesson 1");
    app.lesson.reveal(true);
    one("#place").focus();
  };

  return {
    // Reading all the lessons takes too long to do after each entry.
    async draw() {
      if (drawn === app.lasting.get("progress")) return;
      const {lessons, place, error} = await app.bridge.ask("course");
      if (error) return void app.log.error(error);
      drawn = app.lasting.get("progress");
      isStarted = showcase.hidden = place !== "";
      const total = (/** @type {"done" | "exercises"} */ key) => lessons.reduce((sum, lesson) => sum + lesson[key], 0);
      one("#begin").textContent = isStarted ? "Continue" : "Start the course";
      one("#standing").textContent = isStarted ? `${place}. ${total("done")} of ${total("exercises")} exercises are done.`
        : `${lessons.length} lessons, with ${total("exercises")} exercises that are checked as you go.`;
      list.replaceChildren();
      for (const {number, label, title, part, done, exercises} of lessons) {
        if (part) add(list, "h3", {textContent: part});
        const row = addButton(list, "", () => app.lesson.go(`:lesson ${number}`), {className: "lesson"});
        add(row, "span", {className: "faint", textContent: label});
        addProse(add(row, "span"), title);
        add(row, "span", {className: done === exercises ? "good" : "faint", textContent: `${done} of ${exercises}`});
        add(row, "progress", {value: done, max: exercises, ariaHidden: "true"});
      }
    },

    /** For a first visit. The core works these out like any other, but apart from the session. */
    async drawShowcase() {
      for (const place of showcase.hidden || drawn === undefined ? [] : Array.from(showcase.querySelectorAll("div"))) {
        place.className = "card";
        await new Result(app, place).draw({id: -1, title: "example", recipe: place.dataset.entries || ""});
      }
    },
  };
}
