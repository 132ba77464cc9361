// Entries within a lesson: the box in which they are edited, and the place where their results appear.
"use strict";

/** The room for a result's text. The lesson may be hidden, so this follows the measures in page.css. */
function lessonColumns() {
  return columnsIn(innerWidth <= 800 ? innerWidth - 58 : Math.min(innerWidth * 0.62 - 70, 752) - 34);
}

/**
 * A box that grows with its text.
 * @param {HTMLElement} parent
 * @param {Partial<HTMLTextAreaElement>} properties
 * @param {(event: KeyboardEvent) => boolean} submits Whether this Enter does, and so starts no new line.
 * @param {() => void} submit
 */
function addCodeBox(parent, properties, submits, submit) {
  const frame = add(parent, "div", {className: "growing"});
  const box = add(frame, "textarea", {className: "code", rows: 1, spellcheck: false, autocapitalize: "off", ...properties});
  box.setAttribute("autocorrect", "off");
  const grow = () => frame.dataset.text = box.value || box.placeholder;
  box.addEventListener("input", grow);
  box.onkeydown = event => {
    if (event.key !== "Enter" || isForInputMethod(event) || !submits(event)) return;
    event.preventDefault();
    submit();
  };
  grow();
  return box;
}

/**
 * @param {HTMLTextAreaElement} box
 * @param {string} text
 */
function setCode(box, text) {
  box.value = text;
  box.dispatchEvent(new Event("input"));
}

/** A Sink that shows the text of some entries, and draws their last view. */
class Result {
  /**
   * @param {App} app
   * @param {HTMLElement} parent
   */
  constructor(app, parent) {
    this.app = app;
    this.element = add(parent, "div", {className: "result"});
    this.text = add(this.element, "div", {className: "said", ariaLive: "polite"});
    this.figure = new Figure(app, add(this.element, "div"), {run: entry => this.run([entry], true)});
    /** @type {(exhibit: Exhibit) => void} */
    this.onDraw = () => undefined;
    const output = makeOutput(() => this.text, exhibit => app.enqueue(() => this.draw(exhibit)));
    // Advice is prose from the lesson, so it may quote code.
    this.write = (/** @type {string} */ text) =>
      output.write(text.replace(/hint:[^\f]*/g, hints => hints.replace(/`([^`]+)`/g, "\x1b[7m$1\x1b[0m")));
    this.takeView = output.takeView;
    this.finish = output.finish;
    this.columns = lessonColumns;
  }

  /** @param {string} message */
  error(message) {
    add(this.text, "p", {className: "bad", textContent: "error: " + message});
  }

  /** @param {Exhibit} exhibit */
  async draw(exhibit) {
    await this.figure.show(exhibit);
    this.onDraw(exhibit);
  }

  /**
   * @param {string[]} entries
   * @param {boolean} keepsFigure As for a step of a proof, which may be refused.
   */
  run(entries, keepsFigure) {
    return this.app.enqueue(async () => {
      const before = this.figure.exhibit;
      this.text.replaceChildren();
      await this.app.runInPlace(this, entries).catch(error => {
        this.error(error.message === "stopped" ? "interrupted" : error.message);
        throw error;
      });
      if (!keepsFigure && this.figure.exhibit === before) this.figure.clear();
      if (this.text.querySelector(".bad, .good")) this.text.scrollIntoView({block: "nearest"});
    });
  }
}

/**
 * @param {App} app
 * @param {HTMLElement} parent
 * @param {LessonItem} item
 */
function addExample(app, parent, {text, kind}) {
  const card = add(parent, "div", {className: kind === "refused" ? "card example refused" : "card example"});
  const row = add(card, "div", {className: "source"});
  const run = () => box.value.trim() ? result.run([box.value], false) : restore();
  const restore = () => {
    setCode(box, text);
    box.focus();
    result.run([text], false);
  };
  const box = addCodeBox(row, {value: text, ariaLabel: "an example, which you can edit"}, event => !event.shiftKey, run);
  const reset = addButton(row, "Reset", restore, {className: "quiet", hidden: true});
  addButton(row, "Run", run);
  box.addEventListener("input", () => reset.hidden = box.value === text);
  const result = new Result(app, card);
  return result;
}
