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

/** @param {string} text */
function scriptAddress(text) {
  return URL.createObjectURL(new Blob([text], {type: "text/javascript"}));
}

/** The worker has ended, and its session with it. */
class WorkerLost extends Error {}

/**
 * @param {(news: WorkerNews) => void} hear Gets all but the answers.
 * @param {() => {width: number, progress: string}} circumstances
 * @param {() => Files} changedFiles
 */
function makeBridge(hear, circumstances, changedFiles) {
  const millisecondsToObeyStop = 350;
  const wasm = unpack("wasm");
  const script = scriptAddress(one("#worker").textContent || "");
  /** @type {Worker} */
  let worker;
  /** @type {{token: string, resolve: (answer: any) => void, reject: (error: Error) => void} | null} */
  let pending = null;

  /** @param {Task} task */
  function send(task) {
    const token = scriptAddress("");
    return new Promise((resolve, reject) => {
      pending = {token, resolve, reject};
      worker.postMessage({...task, ...circumstances(), token});
    }).finally(() => {
      pending = null;
      URL.revokeObjectURL(token);
    });
  }

  /** @param {string} reason */
  function abandon(reason) {
    worker.terminate();
    if (pending) pending.reject(new WorkerLost(reason));
  }

  return {
    async start() {
      worker = new Worker(script);
      worker.onerror = event => abandon(event.message);
      /** @param {MessageEvent<WorkerNews>} event */
      worker.onmessage = ({data}) => {
        if (data.kind === "fault") abandon(data.text);
        else if (data.kind !== "answer") hear(data);
        else if (pending) pending.resolve(data.answer);
      };
      const {error} = await send({kind: "start", wasm: await wasm, collectsAlways: location.search === "?collect-always"});
      if (error) throw new Error(error);
    },

    /**
     * @template {keyof Answers} Name
     * @param {Name} name
     * @param {string | Uint8Array} text
     * @returns {Promise<Answers[Name] & {error?: string}>}
     */
    ask: (name, text = "") => send({kind: "request", name, text, files: changedFiles()}),

    /** @type {(steps: [string, string][]) => Promise<{error?: string}>} */
    replay: steps => send({kind: "replay", steps, files: changedFiles()}),

    stop() {
      const stopped = pending;
      if (!stopped) return;
      URL.revokeObjectURL(stopped.token);
      setTimeout(() => pending === stopped && abandon("stopped"), millisecondsToObeyStop);
    },
  };
}
