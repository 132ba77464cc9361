// The script of an exported page. It shows the data of src/export/html.c, always as text.
"use strict";

/**
 * @typedef {[string, string][]} Runs Pieces of text, each with its class.
 *
 * @typedef {object} TreeNode
 * @property {string} rule
 * @property {Runs} text
 * @property {Runs | null} brief
 * @property {number} premises
 * @property {number} boxes
 * @property {boolean} folded
 * @property {boolean} run
 * @property {boolean} open
 * @property {TreeNode[]} children The script adds this and the rest.
 * @property {boolean} opensBox
 * @property {boolean} wasFolded
 * @property {boolean} isWhole
 *
 * @typedef {object} Stack A node as it is shown, measured from its own left edge.
 * @property {HTMLElement} element
 * @property {HTMLElement} text
 * @property {HTMLElement} bar
 * @property {HTMLElement} rule
 * @property {HTMLElement | null} shade
 * @property {Stack[]} premises
 * @property {number} length Of the conclusion.
 * @property {number} width
 * @property {number} height In inferences.
 * @property {number} textStart
 * @property {number} barStart
 * @property {number} barEnd
 * @property {number} offset Of its left edge from that of the stack below.
 *
 * @typedef {{step: string, rule: string, sizes: number[], parts: {text: Runs, changed: boolean}[]}} Step
 */

/**
 * @param {string} selector
 * @returns {HTMLElement}
 */
function one(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** @type {{kind: string, title: string, nodes: TreeNode[], legend: Runs[], steps: Step[], table: string}} */
const data = JSON.parse(one("#data").textContent || "");
const header = one("header");
const main = one("main");

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {HTMLElement} parent
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/**
 * @param {HTMLElement} parent
 * @param {Runs} runs
 */
function addRuns(parent, runs) {
  for (const [className, textContent] of runs) add(parent, "span", {className, textContent});
}

/**
 * @param {string} id
 * @param {string} textContent
 * @param {() => void} onclick
 */
function addButton(id, textContent, onclick) {
  return add(header, "button", {id, textContent, onclick});
}

// The nodes come in preorder, each with the number of its premises.
function linkNodes() {
  /** @type {TreeNode[]} */
  const waiting = [];
  for (const node of data.nodes) {
    node.children = [];
    const parent = waiting[waiting.length - 1];
    if (parent && parent.children.push(node) === parent.premises) waiting.pop();
    node.opensBox = parent && node.boxes > parent.boxes;
    node.wasFolded = node.folded;
    if (node.premises) waiting.push(node);
  }
  return data.nodes[0];
}

/**
 * Opens whole levels until `most` nodes show. A browser cannot nest them without end.
 * @param {TreeNode} root
 * @param {number} most
 * @param {boolean} intoDefinitions
 */
function openLevels(root, most, intoDefinitions) {
  const deepest = 250;
  for (const node of data.nodes) node.folded = node.premises > 0;
  let level = [root];
  for (let shown = 1, depth = 0; level.length && shown < most && depth < deepest; depth++) {
    level = level.filter(node => intoDefinitions || !node.wasFolded);
    for (const node of level) node.folded = false;
    level = level.flatMap(node => node.children);
    shown += level.length;
  }
}

/**
 * @param {HTMLElement} parent
 * @param {TreeNode} node
 * @param {{redraw: (focus: TreeNode) => void, rules: Map<TreeNode, HTMLElement>}} view
 * @returns {Stack}
 */
function addNode(parent, node, view) {
  const element = add(parent, "div", {className: "node"});
  element.classList.toggle("folded", node.folded);
  element.classList.toggle("run", node.run);
  element.classList.toggle("open", node.open);
  const tint = "tint" + node.boxes % 4;
  if (node.opensBox) element.classList.add(tint);
  const shade = node.opensBox ? add(element, "div", {className: "shade " + tint}) : null;
  const line = add(element, "div", {className: "line"});
  const rule = add(line, "button", {className: "rule", textContent: node.rule, disabled: !node.premises});
  if (node.premises) rule.setAttribute("aria-expanded", String(!node.folded));
  view.rules.set(node, rule);
  rule.onclick = () => {
    node.folded = !node.folded;
    view.redraw(node);
  };
  const text = add(line, "span", {className: node.brief ? "text brief" : "text"});
  addRuns(text, node.brief && !node.isWhole ? node.brief : node.text);
  if (node.brief) text.onclick = () => {
    node.isWhole = !node.isWhole;
    view.redraw(node);
  };
  const bar = add(line, "div", {className: "bar"});
  const above = add(element, "div", {className: node.premises > 1 ? "premises several" : "premises"});
  const premises = node.folded ? [] : node.children.map(child => addNode(above, child, view));
  return {element, text, bar, rule, shade, premises, length: 0, width: 0, height: 0, textStart: 0, barStart: 0, barEnd: 0, offset: 0};
}

const GAP = 16;
const LEVEL = 32;
const MARGIN = 6;

/**
 * As src/print/stack.c does, but by the widths in the reader's font: the conclusion is centred under
 * those of the premises, and the bar spans both. It only reads the page, so that is laid out once.
 * @param {Stack} stack
 */
function layOut(stack) {
  const length = stack.length = stack.text.offsetWidth;
  let start = 0;
  let end = length;
  stack.premises.forEach((premise, position) => {
    layOut(premise);
    premise.offset = stack.width + (position ? GAP : 0);
    stack.width = premise.offset + premise.width;
    stack.height = Math.max(stack.height, premise.height);
    if (!position) start = premise.textStart;
    end = premise.offset + premise.textStart + premise.length;
  });
  const margin = stack.shade ? MARGIN : 0;
  const shift = Math.max(length - start - end, 0) / 2 + margin;
  for (const premise of stack.premises) premise.offset += shift;
  stack.textStart = (start + end - length) / 2 + shift;
  stack.barStart = Math.min(start + shift, stack.textStart);
  stack.barEnd = Math.max(end + shift, stack.textStart + length);
  stack.width = Math.max(stack.width + shift, stack.barEnd + stack.rule.offsetWidth) + margin;
  stack.height++;
}

/**
 * @param {HTMLElement} element
 * @param {Record<string, number>} pixels
 */
function setPixels(element, pixels) {
  for (const [property, value] of Object.entries(pixels)) element.style.setProperty(property, value + "px");
}

/**
 * @param {Stack} stack
 * @param {number} left
 * @param {number} top Of its conclusion.
 */
function place(stack, left, top) {
  setPixels(stack.text, {left: left + stack.textStart, top: top + 2});
  setPixels(stack.bar, {left: left + stack.barStart, top, width: stack.barEnd - stack.barStart});
  setPixels(stack.rule, {left: left + stack.barEnd, top: top - 9});
  const rise = (stack.height - 1) * LEVEL + 11;
  if (stack.shade) setPixels(stack.shade, {left, top: top - rise, width: stack.width, height: rise + LEVEL - 3});
  for (const premise of stack.premises) place(premise, left + premise.offset, top - LEVEL);
}

function addKeyToShades() {
  const depths = [...new Set(data.nodes.filter(node => node.opensBox).map(node => node.boxes))];
  if (!depths.length) return;
  const what = data.title === "computation" ? "tests around a node" : "boxes of (sp) around a node";
  const key = add(main, "div", {id: "key", className: "help", textContent: `Shading: the number of ${what}.`});
  for (const depth of depths.sort((a, b) => a - b).slice(0, 4)) {
    add(key, "span", {className: "swatch tint" + depth % 4});
    key.append(depths.includes(depth + 4) ? `${depth}, ${depth + 4}, …` : String(depth));
  }
}

function showTree() {
  const root = linkNodes();
  const tree = add(main, "div", {id: "tree", className: "math stacked"});
  /** @param {TreeNode} [focus] */
  const redraw = focus => {
    const rules = new Map();
    tree.replaceChildren();
    const stack = addNode(tree, root, {redraw, rules});
    if (tree.classList.contains("stacked")) {
      layOut(stack);
      place(stack, 0, (stack.height - 1) * LEVEL + 12);
      setPixels(stack.element, {width: stack.width, height: stack.height * LEVEL + 12});
    }
    if (focus) rules.get(focus).focus();
  };
  /** @type {(most: number, intoDefinitions: boolean) => void} */
  const open = (most, intoDefinitions) => {
    openLevels(root, most, intoDefinitions);
    redraw();
  };
  const switchLayout = () => {
    tree.classList.toggle("outline", !tree.classList.toggle("stacked"));
    layout.textContent = tree.classList.contains("stacked") ? "Show as an outline" : "Show stacked";
    redraw();
  };
  addButton("unfold", "Unfold all", () => open(Infinity, true));
  addButton("fold", "Fold all", () => open(0, false));
  const layout = addButton("layout", "Show as an outline", switchLayout);
  add(header, "span", {className: "help", textContent: "Click a rule to fold or unfold it, and a judgement with … to see more."});
  for (const runs of data.legend) addRuns(add(main, "div", {className: "math"}), runs);
  addKeyToShades();
  open(40, false);
  if (tree.scrollWidth > tree.clientWidth) switchLayout();
}

const LAYERS = [["m-stack and m-context", "#2a6fb0"], ["B-context", "#e69f00"], ["subject", "#a0449a"]];

/** @param {Step} step */
function sizeOf(step) {
  return step.sizes[0] + step.sizes[1] + step.sizes[2];
}

/**
 * @param {HTMLCanvasElement} plot
 * @param {number} space
 * @param {number} current
 */
function drawPlot(plot, space, current) {
  const pen = /** @type {CanvasRenderingContext2D} */ (plot.getContext("2d"));
  const width = plot.width / data.steps.length;
  pen.clearRect(0, 0, plot.width, plot.height);
  data.steps.forEach((step, at) => {
    let top = plot.height;
    pen.globalAlpha = at <= current ? 1 : 0.3;
    step.sizes.forEach((part, layer) => {
      const left = Math.round(at * width);
      top -= plot.height * part / space;
      pen.fillStyle = LAYERS[layer][1];
      pen.fillRect(left, top, Math.max(Math.round((at + 1) * width) - left, 1), plot.height * part / space);
    });
  });
}

function showRun() {
  const names = ["m-stack", "B-context", "m-context", "subject"];
  const steps = data.steps;
  const space = steps.reduce((most, step) => Math.max(most, sizeOf(step)), 0);

  addButton("back", "←", () => go(slider.valueAsNumber - 1));
  addButton("next", "→", () => go(slider.valueAsNumber + 1));
  const slider = add(header, "input", {id: "slider", type: "range", max: String(steps.length - 1), value: "0"});
  slider.setAttribute("aria-label", "step");
  add(header, "span", {className: "help", textContent: "Keys: ← → Home End"});
  const plot = add(main, "canvas", {id: "plot", width: 2000, height: 240});
  const key = add(main, "div", {className: "help", textContent: `greatest size ${space}`});
  for (const [name, color] of LAYERS) {
    add(key, "span", {className: "swatch"}).style.background = color;
    key.append(name);
  }
  const title = add(main, "p", {id: "step", className: "strong"});
  const parts = add(main, "dl", {id: "parts"});

  /** @param {number} wanted */
  function go(wanted) {
    slider.value = String(wanted);
    const step = steps[slider.valueAsNumber];
    const last = steps[steps.length - 1];
    title.textContent = `step ${step.step} of ${last.step}${step.rule ? `, by (${step.rule})` : ""}; size ${sizeOf(step)}`;
    parts.replaceChildren();
    step.parts.forEach((part, which) => {
      add(parts, "dt", {textContent: names[which], className: part.changed ? "changed" : ""});
      addRuns(add(parts, "dd", {className: "math"}), part.text);
    });
    drawPlot(plot, space, slider.valueAsNumber);
  }

  slider.oninput = () => go(slider.valueAsNumber);
  plot.onclick = event => go(Math.floor(event.offsetX / plot.clientWidth * steps.length));
  document.onkeydown = event => {
    const at = slider.valueAsNumber;
    const targets = new Map([["ArrowLeft", at - 1], ["h", at - 1], ["ArrowRight", at + 1], ["l", at + 1],
      ["Home", 0], ["End", steps.length]]);
    const target = targets.get(event.key);
    if (event.altKey || event.ctrlKey || event.metaKey || target === undefined) return;
    event.preventDefault();
    go(target);
  };
  go(0);
}

document.title = "stab: " + data.title;
add(header, "h1", {textContent: data.title});
if (data.kind === "tree") showTree();
if (data.kind === "run") showRun();
if (data.kind === "plot") add(main, "pre", {textContent: data.table});
