// The answers of src/web/, and as much of CodeMirror 5 as the editor uses.

interface TreeView extends TreeData {
  kind: "tree";
  whole: boolean; // it starts at the root
  goal?: number; // only the session's open proof has these three
  script?: string;
  choices?: {label: string, step: string, typed: boolean}[];
}

/** A context of the m-stack with the frame that saved it, or the m-context. Long lists have gaps. */
interface Level {
  position: number;
  bindings: {position: number, name: string, value: Runs, fresh: boolean}[];
  frame: Runs;
}

interface PlotView {
  kind: "plot";
  title: string;
  caption: string;
  charts: string[];
  term?: Runs; // only a view of bounds has these two
  cost?: string;
}

interface RunView {
  kind: "run";
  title: string;
  samples: number[][];
  last: string;
  complete: boolean;
  step: Step;
  next: Runs; // the first sentence about the next transition
  why: Runs; // and the rest
  levels: Level[];
  recipe: string;
}

type View = TreeView | RunView | PlotView;

interface Answers {
  run: {failed: boolean};
  "run in lesson": {failed: boolean};
  screen: {};
  help: {words: string};
  "take progress": {};
  revive: Exhibit;
  "turn to view": {};
  unfinished: {unfinished: boolean};
  complete: {word: string, words: string[]};
  decode: {text: string};
  course: {place: string, lessons: {number: number, label: string, title: string, part: string, exercises: number, done: number}[]};
  work: {
    steps?: [string, string][]; // if they have changed
    settings: string,
    proving: boolean,
    script: string, // of the last proof
    place: string, // in the open lesson, if there is one
    passed: boolean,
  };
  "hand in": {text: string, replaced: string[], unfinished: string[], unreadable: string[]};
  view: View;
  premises: TreeData;
  why: {term: Runs, why: Runs, recipe: string};
  seek: RunView;
}

type Origin = "typed" | "click" | "editor" | "link";

declare namespace Editing {
  interface Position {line: number, ch: number}
  interface Marker {clear(): void}
  interface Stream {
    sol(): boolean;
    match(pattern: RegExp): unknown;
    next(): void;
  }
  interface Editor {
    getValue(): string;
    setValue(text: string): void;
    getLine(line: number): string | undefined;
    lastLine(): number;
    clearHistory(): void;
    refresh(): void;
    scrollIntoView(position: Position, margin: number): void;
    markText(from: Position, to: Position, options: {className: string}): Marker;
    addLineWidget(line: number, element: HTMLElement): Marker;
    on(event: "change", handler: () => void): void;
    on(event: "drop", handler: (editor: Editor, event: {dataTransfer: DataTransfer, codemirrorIgnore: boolean}) => void): void;
  }
}

declare const CodeMirror: {
  (parent: HTMLElement, options: object): Editing.Editor;
  defineMode(name: string, make: () => {token: (stream: Editing.Stream) => string | null}): void;
};

// TypeScript 4.8 does not know these.
declare const DecompressionStream: new (format: "gzip") => TransformStream<Uint8Array, Uint8Array>;
interface FontFaceSet {add(face: FontFace): void}
