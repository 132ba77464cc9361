// Shows a tree of inferences, from the data of src/export/html.c.
"use strict";

/**
 * @typedef {object} TreeNode
 * @property {string} rule
 * @property {Runs} text
 * @property {Runs | null} brief
 * @property {number} premises
 * @property {number} boxes
 * @property {boolean} folded
 * @property {boolean} run
 * @property {boolean} open
 * @property {number} [id] Only a live tree has this and the next two.
 * @property {boolean} [absent] Its premises must be fetched.
 * @property {boolean} [focus]
 * @property {TreeNode[]} children The script adds this and the rest.
 * @property {TreeNode} [parent]
 * @property {boolean} opensBox
 * @property {boolean} wasFolded
 * @property {boolean} isWhole
 *
 * @typedef {{title: string, nodes: TreeNode[], legend: Runs[]}} TreeData
 *
 * @typedef {object} LiveTree The session behind a tree, where there is one.
 * @property {(node: TreeNode) => Promise<TreeData | null>} fetch The node again, with some levels of premises.
 * @property {(node: TreeNode) => void} pick
 * @property {TreeNode} [picked]
 *
 * @typedef {object} Drawing
 * @property {(node: TreeNode) => void} toggle
 * @property {(node: TreeNode) => void} choose
 * @property {Map<TreeNode, Stack>} stacks In preorder.
 * @property {LiveTree} [live]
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
 */

/**
 * The nodes come in preorder, each with the number of its premises.
 * @param {TreeNode[]} nodes
 */
function linkNodes(nodes) {
  /** @type {TreeNode[]} */
  const waiting = [];
  for (const node of nodes) {
    node.children = [];
    const parent = waiting[waiting.length - 1];
    if (parent && parent.children.push(node) === parent.premises) waiting.pop();
    if (parent) Object.assign(node, {parent, opensBox: node.boxes > parent.boxes});
    node.wasFolded = node.folded;
    node.folded = node.absent === true;
    if (node.premises && !node.absent) waiting.push(node);
  }
  return nodes[0];
}

/**
 * Opens whole levels until `most` nodes show. A browser cannot nest them without end.
 * @param {TreeNode[]} nodes
 * @param {number} most
 * @param {boolean} intoDefinitions
 */
function openLevels(nodes, most, intoDefinitions) {
  const deepest = 250;
  for (const node of nodes) node.folded = node.premises > 0;
  let level = [nodes[0]];
  for (let shown = 1, depth = 0; level.length && shown < most && depth < deepest; depth++) {
    level = level.filter(node => !node.absent && (intoDefinitions || !node.wasFolded));
    for (const node of level) node.folded = false;
    level = level.flatMap(node => node.children);
    shown += level.length;
  }
}

/**
 * @param {HTMLElement} parent
 * @param {TreeNode} node
 * @param {Drawing} drawing
 * @returns {Stack}
 */
function addNode(parent, node, drawing) {
  const element = add(parent, "div", {className: "node"});
  element.classList.toggle("folded", node.folded);
  element.classList.toggle("run", node.run);
  element.classList.toggle("open", node.open);
  const tint = "tint" + node.boxes % 4;
  if (node.opensBox) element.classList.add(tint);
  const shade = node.opensBox ? add(element, "div", {className: "shade " + tint}) : null;
  const line = add(element, "div", {className: "line"});
  const rule = addButton(line, node.rule, () => drawing.toggle(node), {className: "rule", disabled: !node.premises});
  if (node.premises) rule.setAttribute("aria-expanded", String(!node.folded));
  const text = add(line, "span", {className: node.brief ? "text brief" : "text"});
  addRuns(text, node.brief && !node.isWhole ? node.brief : node.text);
  if (node.brief || drawing.live) text.onclick = () => drawing.choose(node);
  if (drawing.live) {
    // The arrow keys move within a live tree, so it is one stop for Tab.
    const isPicked = node === drawing.live.picked;
    text.classList.toggle("picked", isPicked);
    text.setAttribute("role", "button");
    text.tabIndex = isPicked ? 0 : -1;
    rule.tabIndex = -1;
  }
  const bar = add(line, "div", {className: "bar"});
  const above = add(element, "div", {className: node.premises > 1 ? "premises several" : "premises"});
  /** @type {Stack} */
  const stack = {element, text, bar, rule, shade, premises: [],
    length: 0, width: 0, height: 0, textStart: 0, barStart: 0, barEnd: 0, offset: 0};
  drawing.stacks.set(node, stack);
  if (!node.folded) stack.premises = node.children.map(child => addNode(above, child, drawing));
  return stack;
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
  stack.premises.forEach((premise, index) => {
    layOut(premise);
    premise.offset = stack.width + (index ? GAP : 0);
    stack.width = premise.offset + premise.width;
    stack.height = Math.max(stack.height, premise.height);
    if (!index) start = premise.textStart;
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
function position(stack, left, top) {
  setPixels(stack.text, {left: left + stack.textStart, top: top + 2});
  setPixels(stack.bar, {left: left + stack.barStart, top, width: stack.barEnd - stack.barStart});
  setPixels(stack.rule, {left: left + stack.barEnd, top: top - 9});
  const rise = (stack.height - 1) * LEVEL + 11;
  if (stack.shade) setPixels(stack.shade, {left, top: top - rise, width: stack.width, height: rise + LEVEL - 3});
  for (const premise of stack.premises) position(premise, left + premise.offset, top - LEVEL);
}

/**
 * @param {HTMLElement} parent
 * @param {TreeData} data
 */
function addKeyToShades(parent, data) {
  const depths = [...new Set(data.nodes.filter(node => node.opensBox).map(node => node.boxes))];
  if (!depths.length) return;
  const what = data.title === "computation" ? "tests around a node" : "boxes of (sp) around a node";
  const key = add(parent, "div", {className: "key help", textContent: `Shading: the number of ${what}.`});
  for (const depth of depths.sort((a, b) => a - b).slice(0, 4)) {
    add(key, "span", {className: "swatch tint" + depth % 4});
    key.append(depths.includes(depth + 4) ? `${depth}, ${depth + 4}, …` : String(depth));
  }
}

/**
 * @param {KeyboardEvent} event
 * @param {Drawing} drawing
 * @param {boolean} isStacked Then premises lie upwards.
 */
function moveInTree(event, drawing, isStacked) {
  const node = drawing.live && drawing.live.picked;
  if (!node || event.altKey || event.ctrlKey || event.metaKey) return;
  const order = [...drawing.stacks.keys()];
  const at = order.indexOf(node);
  const down = isStacked ? -1 : 1;
  const targets = new Map([["ArrowDown", order[at + down]], ["ArrowUp", order[at - down]], ["ArrowLeft", node.parent],
    ["ArrowRight", node.children[0]], ["Home", order[0]], ["End", order[order.length - 1]]]);
  const toggles = event.key === "Enter" || event.key === " " || event.key === (node.folded ? "ArrowRight" : "ArrowLeft");
  if (!toggles && !targets.has(event.key)) return;
  event.preventDefault();
  const target = targets.get(event.key);
  if (toggles && node.premises) drawing.toggle(node);
  else if (target) drawing.choose(target);
}

/**
 * Lets a stacked tree be zoomed and dragged. Until the reader zooms, it is fitted to the room.
 * @param {HTMLElement} bar
 * @param {HTMLElement} tree The part that scrolls.
 * @param {HTMLElement} canvas
 */
function makeZoom(bar, tree, canvas) {
  const smallestLegible = 0.66;
  const size = {width: 1, height: 1};
  let scale = 1;
  /** @type {number | "fit" | null} After Fit, the scale follows the room as that changes. */
  let chosen = null;
  const fitting = () => Math.min((tree.clientWidth - 8) / size.width, 1);

  function apply() {
    scale = chosen === "fit" ? fitting() : chosen || Math.max(fitting(), smallestLegible);
    canvas.style.setProperty("--scale", String(scale));
    setPixels(canvas, {"--width": size.width * scale, "--height": size.height * scale});
  }

  /**
   * What is at the point stays there. It is measured from the corner of the window.
   * @param {number | "fit"} wanted
   * @param {{clientX: number, clientY: number}} [point]
   */
  function zoomTo(wanted, point) {
    const frame = tree.getBoundingClientRect();
    const {clientX, clientY} = point || {clientX: frame.left + frame.width / 2, clientY: frame.top + frame.height / 2};
    const before = canvas.getBoundingClientRect();
    chosen = wanted === "fit" ? wanted : Math.min(Math.max(wanted, Math.min(fitting(), 0.1)), 3);
    apply();
    const after = canvas.getBoundingClientRect();
    tree.scrollLeft += after.left + (clientX - before.left) * after.width / before.width - clientX;
    tree.scrollTop += after.top + (clientY - before.top) * after.height / before.height - clientY;
  }

  const group = add(bar, "span", {className: "zoom"});
  const keys = new Map([
    ["-", addButton(group, "−", () => zoomTo(scale / 1.25), {ariaLabel: "zoom out"})],
    ["0", addButton(group, "Fit", () => zoomTo("fit"))],
    ["+", addButton(group, "+", () => zoomTo(scale * 1.25), {ariaLabel: "zoom in"})]]);
  tree.addEventListener("keydown", ({key, ctrlKey, metaKey}) => ctrlKey || metaKey || keys.get(key === "=" ? "+" : key)?.click());
  tree.addEventListener("wheel", event => {
    if (!event.ctrlKey || group.hidden) return; // a touchpad's pinch comes as a wheel with Ctrl
    event.preventDefault();
    zoomTo(scale * Math.exp(-Math.min(Math.max(event.deltaY, -25), 25) / 150), event);
  }, {passive: false});
  // A finger scrolls by itself. Capturing the pointer keeps the end of a drag from being a click on a node.
  let start = {x: 0, y: 0, left: 0, top: 0};
  canvas.ondragstart = () => false;
  tree.onpointerdown = ({x, y}) => start = {x, y, left: tree.scrollLeft, top: tree.scrollTop};
  tree.onpointermove = ({x, y, buttons, pointerType, pointerId}) => {
    if (buttons !== 1 || pointerType !== "mouse" || group.hidden || Math.hypot(x - start.x, y - start.y) < 5) return;
    tree.setPointerCapture(pointerId);
    tree.scrollTo(start.left + start.x - x, start.top + start.y - y);
  };
  return {group, size, fitting, apply, smallestLegible};
}

/**
 * Scrolls only the tree, since the page around it may be being read.
 * @param {HTMLElement} tree
 * @param {HTMLElement} part
 */
function revealIn(tree, part) {
  const frame = tree.getBoundingClientRect();
  const {left, right, top, bottom, width} = part.getBoundingClientRect();
  if (left < frame.left || right > frame.right) tree.scrollLeft += left - frame.left - Math.max(frame.width - width, 0) / 2;
  if (top < frame.top || bottom > frame.top + tree.clientHeight) tree.scrollTop += top - frame.top - tree.clientHeight / 2;
}

/**
 * @param {Place} place
 * @param {TreeData} data
 * @param {LiveTree} [live]
 */
function showTree({bar, main}, data, live) {
  const root = linkNodes(data.nodes);
  const tree = add(main, "div", {className: "tree math stacked"});
  const canvas = add(tree, "div", {className: "canvas"});
  const zoom = makeZoom(bar, tree, canvas);
  const legend = add(main, "div", {className: "math legend"});
  const isStacked = () => tree.classList.contains("stacked");

  /** @param {TreeNode} [focus] */
  function redraw(focus) {
    const before = focus && drawing.stacks.get(focus)?.text.getBoundingClientRect();
    drawing.stacks.clear();
    canvas.replaceChildren();
    const stack = addNode(canvas, root, drawing);
    if (isStacked()) {
      layOut(stack);
      position(stack, 0, (stack.height - 1) * LEVEL + 12);
      setPixels(stack.element, Object.assign(zoom.size, {width: stack.width + 4, height: stack.height * LEVEL + 12}));
      zoom.apply();
    }
    const focused = focus && drawing.stacks.get(focus);
    if (focused && before) { // what was clicked stays under the pointer
      const after = focused.text.getBoundingClientRect();
      tree.scrollBy(after.left - before.left, after.top - before.top);
    }
    if (focused) (live ? focused.text : focused.rule).focus({preventScroll: isStacked()});
    revealIn(tree, (focused || live && live.picked && drawing.stacks.get(live.picked) || stack).text);
  }

  /** @param {Runs[]} lines */
  function addLegend(lines) {
    const known = new Set(Array.from(legend.children, line => line.textContent));
    for (const runs of lines)
      if (!known.has(runs.map(run => run[1]).join(""))) addRuns(add(legend, "div"), runs);
    if (live && legend.childElementCount > 1) legend.tabIndex = 0; // since it may scroll
  }

  /** @type {Drawing} */
  const drawing = {
    live,
    stacks: new Map(),
    async toggle(node) {
      const more = live && node.absent ? await live.fetch(node) : null;
      if (more) {
        Object.assign(node, more.nodes[0]);
        linkNodes([node, ...more.nodes.slice(1)]);
        data.nodes.push(...more.nodes.slice(1));
        if (data.title === "computation") addLegend(more.legend);
      } else if (!node.absent) {
        node.folded = !node.folded;
      }
      if (live && live.picked !== node) live.pick(live.picked = node);
      redraw(node);
    },
    choose(node) {
      if (!live || live.picked === node) node.isWhole = !node.isWhole;
      if (live) live.pick(live.picked = node);
      redraw(node);
    },
  };

  /** @type {(most: number, intoDefinitions: boolean) => void} */
  const open = (most, intoDefinitions) => {
    openLevels(data.nodes, most, intoDefinitions);
    redraw();
  };
  const switchLayout = () => {
    tree.classList.toggle("outline", !tree.classList.toggle("stacked"));
    layout.textContent = isStacked() ? "Outline" : "Stacked";
    zoom.group.hidden = !isStacked();
    redraw();
  };
  if (!live) addButton(bar, "Unfold all", () => open(Infinity, true), {className: "unfold"});
  if (!live) addButton(bar, "Fold all", () => open(0, false), {className: "fold"});
  let isLayoutChosen = false;
  const layout = addButton(bar, "Outline", () => {
    isLayoutChosen = true;
    switchLayout();
  }, {className: "layout", title: "change the layout"});
  tree.onkeydown = event => moveInTree(event, drawing, isStacked());
  addLegend(data.legend);
  addKeyToShades(main, data);
  if (!live) openLevels(data.nodes, 40, false);

  // A hidden tree cannot be measured, so it is drawn when it first has room. Until the reader chooses
  // a layout, it is an outline while its room is too narrow for the stacked one.
  let room = 0;
  function fit() {
    const narrowestToPan = 600;
    if (!tree.clientWidth) return;
    if (drawing.stacks.size) zoom.apply();
    else redraw();
    if (isLayoutChosen || tree.offsetWidth === room) return;
    room = tree.offsetWidth;
    const isTooWide = zoom.fitting() < (room < narrowestToPan ? zoom.smallestLegible : live ? 0 : 0.4);
    if (isTooWide === isStacked()) switchLayout();
  }
  fit();
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(tree);
}
