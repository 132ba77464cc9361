// The worker that runs the core. bridge.js is the other end.
"use strict";

const MILLISECONDS_BETWEEN_LOOKS = 40;
// Past the first, output is held back and only its end is kept, so that the page stays quick.
const MOST_SENT = 400000;
const MOST_HELD = 40000;

/** @type {Core} */
let core;
let canSeeStop = false;

/** What belongs to the request that is being answered. */
let turn = newTurn({width: 80, lessonWidth: 80, progress: "", token: ""});

/** @param {Circumstances} circumstances */
function newTurn(circumstances) {
  return {...circumstances, lastLook: performance.now(), isStopped: false, isInLesson: false, output: "", sent: 0, linesLeftOut: 0};
}

/** @param {WorkerNews} news */
function tell(news) {
  postMessage(news);
}

/** @param {boolean} isLast */
function sendOutput(isLast) {
  if (turn.sent > MOST_SENT && !isLast) return;
  const gap = turn.linesLeftOut ? `\f0\x1b[2m… ${turn.linesLeftOut.toLocaleString("en")} lines are left out here\x1b[0m\n` : "";
  if (turn.output) tell({kind: "output", text: gap + turn.output});
  turn.sent += turn.output.length;
  turn.output = "";
}

/**
 * @param {string} text
 * @param {number} passage
 */
function write(text, passage) {
  turn.output += `\f${passage}${text}`; // no output has \f, so the page can tell the paragraphs apart
  if (turn.sent <= MOST_SENT && turn.output.length > MOST_HELD) sendOutput(false);
  if (turn.output.length <= 2 * MOST_HELD) return;
  const cut = turn.output.lastIndexOf("\n", turn.output.length - MOST_HELD) + 1;
  turn.linesLeftOut += turn.output.slice(0, cut).split("\n").length - 1;
  turn.output = turn.output.slice(cut).replace(/^(?!\f)/, "\f0");
}

/**
 * A busy worker gets no messages, and a static host allows no shared memory. So the page stops a run
 * by revoking the address of an empty blob, and that can be noticed without waiting.
 * @param {string} token
 */
function isRevoked(token) {
  try {
    importScripts(token);
    return false;
  } catch (error) {
    if (!(error instanceof DOMException)) throw error; // the stack is full
    return true;
  }
}

function isInterrupted() {
  if (turn.isStopped || performance.now() - turn.lastLook < MILLISECONDS_BETWEEN_LOOKS) return turn.isStopped;
  sendOutput(false);
  turn.isStopped = canSeeStop && isRevoked(turn.token);
  turn.lastLook = performance.now();
  return turn.isStopped;
}

/**
 * @param {Uint8Array} bytes
 * @returns {number} The address of the copy, which ends with NUL and must be freed; or 0.
 */
function copyToHeap(bytes) {
  const place = core._malloc(bytes.length + 1);
  if (!place) return 0;
  core.heap().set(bytes, place);
  core.heap()[place + bytes.length] = 0;
  return place;
}

/** @type {PageCalls} */
const page = {
  write,
  isInterrupted,
  width: () => turn.isInLesson ? turn.lessonWidth : turn.width,
  tell(news) {
    sendOutput(false); // since the news may say where the text after it belongs
    tell(news);
    if (news.kind === "screen" || news.kind === "screen ends") turn.isInLesson = news.kind === "screen";
  },
  recall: () => copyToHeap(new TextEncoder().encode(turn.progress)),
  remember: text => tell({kind: "progress", text: turn.progress = text}),
};

/**
 * @param {string} name
 * @param {string | Uint8Array} text
 */
function request(name, text) {
  const encoder = new TextEncoder();
  const bytes = typeof text === "string" ? encoder.encode(text) : text;
  const places = [encoder.encode(name), bytes].map(copyToHeap);
  const answer = places.includes(0) ? {error: "the system has no more memory to give"}
    : JSON.parse(core.UTF8ToString(core._web_request(places[0], places[1], bytes.length)));
  for (const place of places) core._free(place);
  return answer;
}

/** @type {Map<string, number>} A file is written by making a new one, which has a new number. */
const knownFiles = new Map();

/** @param {Files} files Null removes one. */
function putFiles(files) {
  for (const [name, text] of files) {
    if (knownFiles.delete(name)) core.FS.unlink(name);
    if (text === null) continue;
    core.FS.writeFile(name, text);
    knownFiles.set(name, core.FS.stat(name).ino);
  }
}

function tellOfNewFiles() {
  for (const name of core.FS.readdir(".").filter(each => each !== "." && each !== "..")) {
    const number = core.FS.stat(name).ino;
    if (knownFiles.get(name) !== number) tell({kind: "file", name, text: core.FS.readFile(name, {encoding: "utf8"})});
    knownFiles.set(name, number);
  }
}

/**
 * What was written outside the one folder would be lost at a reload, so that is an error.
 * @param {string} path
 */
function forbidWriting(path) {
  const isFolder = core.FS.isDir(core.FS.stat(path).mode);
  for (const name of isFolder ? core.FS.readdir(path) : [])
    if (!/^(\.\.?|dev|proc)$/.test(name)) forbidWriting(`${path}/${name}`);
  core.FS.chmod(path, isFolder ? 0o555 : 0o444);
}

/** @param {Order & {kind: "start"}} order */
async function start({wasm, token, collectsAlways}) {
  canSeeStop = !isRevoked(token);
  core = await makeCore({page, wasmBinary: wasm, locateFile: name => name, preRun: [module => {
    if (collectsAlways) module.ENV.STAB_COLLECT_ALWAYS = "1";
  }]});
  core.FS.mkdir("/files");
  forbidWriting("/");
  core.FS.chmod("/files", 0o777);
  core.FS.chdir("/files");
  return request("start", "");
}

/** @param {[string, string][]} steps */
function replay(steps) {
  let firstError;
  for (const [name, text] of steps) {
    const {error} = isInterrupted() ? {error: "interrupted"} : request(name, text);
    firstError = firstError || error;
  }
  return {error: firstError};
}

/** @param {Order} order */
async function obey(order) {
  turn = newTurn(order);
  if (order.kind === "start") return start(order);
  putFiles(order.files);
  const answer = order.kind === "replay" ? replay(order.steps) : request(order.name, order.text);
  sendOutput(true);
  tellOfNewFiles();
  return answer;
}

/** @param {MessageEvent<Order>} event */
onmessage = ({data}) => obey(data).then(
  answer => tell({kind: "answer", answer}),
  fault => tell({kind: "fault", text: String(fault)}));
