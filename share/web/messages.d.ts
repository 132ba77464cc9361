// What passes between the page and the worker.

interface Mark {
  file: string;
  severity: "error" | "warning";
  message: string; // empty for a further place of the same problem
  from: {line: number, column: number};
  to: {line: number, column: number};
}

/** A tree, run or plot that the core keeps; see src/web/gallery.h. */
interface Exhibit {
  id: number;
  title: string;
  recipe: string; // the entries that make it again
  life?: number; // of the core that has it, which the page counts
}

interface LessonItem {
  kind: "heading" | "prose" | "point" | "verbatim" | "example" | "refused";
  adjoins: boolean; // it is on the line after the item before
  mark: string; // of a point
  text: string;
}

interface Exercise {
  key: string;
  names: string[];
  hints: number;
  solvable: boolean;
  opening: string; // the entry that starts its proof, if it asks for one
  answer: string;
}

interface LessonScreen {
  title: string;
  label: string;
  screen: number;
  outline: {heading: string, exercise: boolean, done: boolean}[];
  items: LessonItem[];
  exercise: Exercise | null;
}

/** Names with their texts. */
type Files = [string, string | null][];

interface Circumstances {
  width: number;
  lessonWidth: number;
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
  | {kind: "reached", text: string}
  | {kind: "file", name: string, text: string}
  | {kind: "mark"} & Mark
  | {kind: "view"} & Exhibit
  | {kind: "screen"} & LessonScreen
  | {kind: "explore" | "example" | "screen ends"}
  | {kind: "answer", answer: unknown};
