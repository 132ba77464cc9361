// What passes between the page and the worker.

interface Mark {
  file: string;
  severity: "error" | "warning";
  message: string; // empty for a further place of the same problem
  from: {line: number, column: number};
  to: {line: number, column: number};
}

/** How far a long run has come. The unit is a ProgressUnit of src/base/watch.h. */
interface Reached {unit: number, count: number, size: number}

/** Names with their texts. */
type Files = [string, string | null][];

interface Circumstances {
  width: number;
  progress: string;
  token: string;
}

type Task =
  | {kind: "start", wasm: ArrayBuffer, collectsAlways: boolean}
  | {kind: "request", name: string, text: string | Uint8Array, files: Files}
  | {kind: "replay", steps: [string, string][], files: Files};

type Order = Task & Circumstances;

type WorkerNews =
  | {kind: "output" | "progress" | "fault", text: string}
  | {kind: "reached"} & Reached
  | {kind: "file", name: string, text: string}
  | {kind: "mark", mark: Mark}
  | {kind: "explore"}
  | {kind: "answer", answer: unknown};
