// The page's end of the worker that runs the core: one request at a time, and Stop.
"use strict";

/**
 * What pack.sh has compressed into the page.
 * @param {string} id
 */
function unpack(id) {
  const text = atob(one("#" + id).textContent || "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/**
 * Starts the worker, and passes on the orders of the port, each with the token that "stop" revokes.
 * It uses nothing outside itself, since it may be run in a worker of its own.
 * @param {MessagePort} port
 * @param {string} script
 */
function relay(port, script) {
  /** @param {string} text */
  const addressOf = text => URL.createObjectURL(new Blob([text], {type: "text/javascript"}));
  /** @type {Worker} */
  let worker;
  try {
    worker = new Worker(addressOf(script));
  } catch (error) {
    return port.postMessage({kind: "fault", text: String(error)});
  }
  let token = "";
  worker.onmessage = ({data}) => port.postMessage(data);
  worker.onerror = ({message}) => port.postMessage({kind: "fault", text: message || "it is not allowed"});
  port.onmessage = ({data}) => {
    URL.revokeObjectURL(token);
    if (data === "end") worker.terminate();
    else if (data !== "stop") worker.postMessage({...data, token: token = addressOf("")});
  };
}

// In Chromium the worker of a page from file:// may not read that page's blobs, but two workers from
// data: share theirs. WebKit refuses that way, and does not need it.
let isRelayApart = location.protocol === "file:";

function startRelay() {
  const script = one("#worker").textContent || "";
  const {port1, port2} = new MessageChannel();
  if (!isRelayApart) {
    relay(port2, script);
    return port1;
  }
  const source = `onmessage = event => (${relay})(event.ports[0], event.data)`;
  const onerror = () => port2.postMessage({kind: "fault", text: "it is not allowed"});
  const channel = new MessageChannel(); // port2 stays here, to report a worker that never starts
  port2.onmessage = ({data}) => channel.port1.postMessage(data);
  channel.port1.onmessage = ({data}) => port2.postMessage(data);
  try {
    Object.assign(new Worker("data:text/javascript," + encodeURIComponent(source)), {onerror}).postMessage(script, [channel.port2]);
  } catch (_) {
    onerror();
  }
  return port1;
}

// This script comes early in the page, so that the worker starts while the rest is read.
let port = startRelay();

/** The worker has ended, and its session with it. */
class WorkerLost extends Error {}

/**
 * @param {(news: WorkerNews) => void} hear Gets all but the answers.
 * @param {() => Omit<Circumstances, "token">} circumstances
 * @param {() => Files} changedFiles
 */
function makeBridge(hear, circumstances, changedFiles) {
  const millisecondsToObeyStop = 350;
  const millisecondsATurn = 25;
  const wasm = unpack("wasm");
  /** @type {{task: Task, resolve: (answer: any) => void, reject: (error: Error) => void} | null} */
  let pending = null;
  let life = 0;
  let isDead = false; // it could not be started, so no answer would ever come

  /** @param {Task} task */
  function send(task) {
    if (isDead) return Promise.reject(new Error("stab is not running"));
    return new Promise((resolve, reject) => {
      pending = {task, resolve, reject};
      port.postMessage({...task, ...circumstances()});
    }).finally(() => pending = null);
  }

  /** @param {string} reason */
  function abandon(reason) {
    port.postMessage("end");
    port.onmessage = null;
    port = startRelay();
    if (pending) pending.reject(new WorkerLost(reason));
  }

  /** @returns {Promise<void>} */
  async function start() {
    const bytes = await wasm;
    life++;
    /** @param {MessageEvent<WorkerNews>} event */
    port.onmessage = ({data}) => {
      if (data.kind === "fault") abandon(data.text);
      else if (data.kind !== "answer") hear(data);
      else if (pending) pending.resolve(data.answer);
    };
    const {error} = await send({kind: "start", wasm: bytes, collectsAlways: location.search === "?collect-always"})
      .catch(lost => ({error: `its worker does not start (${lost.message})`}));
    if (!error) return;
    isDead = !isRelayApart;
    if (isDead) throw new Error(error);
    isRelayApart = false;
    abandon(error);
    return start();
  }

  return {
    start,
    /** Counts the starts of the core, each of which forgets its views. */
    life: () => life,

    /**
     * @template {keyof Answers} Name
     * @param {Name} name
     * @param {string | Uint8Array} text
     * @returns {Promise<Answers[Name] & {error?: string}>}
     */
    ask: (name, text = "") => send({kind: "request", name, text, files: changedFiles()}),

    /** @type {(steps: [string, string][]) => Promise<{error?: string}>} */
    replay: steps => send({kind: "replay", steps, files: changedFiles()}),

    /** A worker that does not obey is ended. */
    stop() {
      const stopped = pending;
      if (!stopped || stopped.task.kind === "start") return;
      port.postMessage("stop");
      // The wait is counted in short turns, so that time which the page spends on earlier output is not held against the worker.
      let turns = 0;
      const timer = setInterval(() => {
        if (pending === stopped && ++turns * millisecondsATurn >= millisecondsToObeyStop) abandon("stopped");
        if (pending !== stopped || turns * millisecondsATurn >= millisecondsToObeyStop) clearInterval(timer);
      }, millisecondsATurn);
    },
  };
}
