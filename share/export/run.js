// Shows a run of the machine, from the data of src/export/html.c: its controls, a plot and four panes.
"use strict";

/**
 * @typedef {{step: string, rule: string, sizes: number[], parts: {text: Runs, changed: boolean}[]}} Step
 *
 * @typedef {object} Moment A configuration, and what is known of the run around it.
 * @property {Step} step
 * @property {bigint} at Counted from the first step that is plotted, as `last` is.
 * @property {bigint} last
 * @property {string} end The number of the final step, or nothing if the run goes on past the plot.
 * @property {number[][]} samples The sizes of the layers, at even distances.
 */

const LAYERS = [["m-stack and m-context", "#2a6fb0"], ["B-context", "#e69f00"], ["subject", "#a0449a"]];
const PARTS = ["m-stack", "B-context", "m-context", "subject"];

/** @param {number[]} sizes */
function sizeOf(sizes) {
  return sizes[0] + sizes[1] + sizes[2];
}

/** @param {string} digits */
function withCommas(digits) {
  return digits.replace(/\B(?=(\d{3})+$)/g, ",");
}

/**
 * @param {HTMLCanvasElement} plot
 * @param {Moment} moment
 * @returns {number} The greatest size.
 */
function drawPlot(plot, {samples, at, last}) {
  const pen = /** @type {CanvasRenderingContext2D} */ (plot.getContext("2d"));
  const space = samples.reduce((most, sizes) => Math.max(most, sizeOf(sizes)), 0);
  const width = plot.width / samples.length;
  const current = Number(at * BigInt(samples.length) / (last + 1n));
  pen.clearRect(0, 0, plot.width, plot.height);
  samples.forEach((sizes, index) => {
    let top = plot.height;
    pen.globalAlpha = index <= current ? 1 : 0.3;
    sizes.forEach((part, layer) => {
      const left = Math.round(index * width);
      top -= plot.height * part / space;
      pen.fillStyle = LAYERS[layer][1];
      pen.fillRect(left, top, Math.max(Math.round((index + 1) * width) - left, 1), plot.height * part / space);
    });
  });
  return space;
}

/**
 * @param {Place} place
 * @param {(at: bigint | null) => void} seek Null is for the end.
 * @returns {{show: (moment: Moment) => void, press: (event: KeyboardEvent) => void, parts: HTMLElement}}
 */
function showRun({bar, main}, seek) {
  const millisecondsAStep = 700;
  const mostNotches = 10000n;
  let wanted = 0n; // keys may be pressed faster than the moments come
  let last = 0n;
  let isAtEnd = false;
  let isPlaying = false;
  let timer = 0;
  /** @param {bigint | null} at */
  const move = at => {
    wanted = at === null ? last : at < 0n ? 0n : at;
    seek(at === null ? null : wanted);
  };
  /** @param {boolean} value */
  const setPlaying = value => {
    clearTimeout(timer);
    isPlaying = value;
    play.textContent = isPlaying ? "Pause" : "Play";
  };
  /** @param {bigint | null} at */
  const go = at => {
    setPlaying(false);
    move(at);
  };
  const play = addButton(bar, "Play", () => {
    setPlaying(!isPlaying);
    if (isPlaying) move(isAtEnd ? 0n : wanted + 1n);
  }, {className: "play"});
  const speed = add(bar, "select", {ariaLabel: "speed"});
  for (const value of ["1", "4", "20"]) add(speed, "option", {value, textContent: value + "×"});
  addButton(bar, "←", () => go(wanted - 1n), {className: "back", ariaLabel: "one step back"});
  addButton(bar, "→", () => go(wanted + 1n), {className: "next", ariaLabel: "one step on"});
  const slider = add(bar, "input", {className: "slider", type: "range", value: "0", ariaLabel: "step"});
  const plot = add(main, "canvas", {className: "plot", width: 2000, height: 240});
  const key = add(main, "div", {className: "key help"});
  const extent = add(key, "span");
  for (const [name, color] of LAYERS) {
    const entry = add(key, "span", {className: "layer"});
    add(entry, "span", {className: "swatch"}).style.background = color;
    entry.append(name);
  }
  const title = add(main, "p", {className: "step strong"});
  const parts = add(main, "dl", {className: "parts"});
  const notches = () => last < mostNotches ? last : mostNotches;
  slider.oninput = () => go(last && BigInt(slider.value) * last / notches());
  plot.onclick = event => go(BigInt(Math.floor(event.offsetX)) * (last + 1n) / BigInt(plot.clientWidth));

  return {
    parts,
    show(moment) {
      const {step, end} = moment;
      ({at: wanted, last} = moment);
      slider.max = String(notches());
      slider.value = String(last && (wanted * notches() + last / 2n) / last);
      title.textContent = `step ${withCommas(step.step)}${end && ` of ${withCommas(end)}`}` +
        `${step.rule && `, by (${step.rule})`}; size ${sizeOf(step.sizes)}`;
      slider.ariaValueText = title.textContent;
      parts.replaceChildren();
      step.parts.forEach((part, which) => {
        add(parts, "dt", {textContent: PARTS[which], className: part.changed ? "changed" : ""});
        addRuns(add(parts, "dd", {className: "math"}), part.text);
      });
      extent.textContent = `greatest size ${drawPlot(plot, moment)}${end ? "" : ` in the first ${withCommas(String(last))} steps`}`;
      // The next step waits for this one, so that a slow run does not pile up wishes.
      isAtEnd = step.step === end;
      setPlaying(isPlaying && !isAtEnd);
      if (isPlaying) timer = window.setTimeout(() => plot.offsetParent ? move(wanted + 1n) : setPlaying(false),
        millisecondsAStep / Number(speed.value));
    },
    press(event) {
      const targets = new Map([["ArrowLeft", wanted - 1n], ["h", wanted - 1n], ["ArrowRight", wanted + 1n], ["l", wanted + 1n],
        ["Home", 0n], ["End", null]]);
      const target = targets.get(event.key);
      if (event.altKey || event.ctrlKey || event.metaKey || target === undefined || event.target === speed) return;
      event.preventDefault();
      go(target);
    },
  };
}
