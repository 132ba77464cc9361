// The answers of src/web/, and as much of CodeMirror 5 as the editor uses.

interface TreeView extends TreeData {
  kind: "tree";
  whole: boolean; // it starts at the root
  goal?: number; // only an open proof has these two
  choices?: {label: string, step: string, typed: boolean}[];
}

interface RunView {
  kind: "run";
  title: string;
  samples: number[][];
  last: string;
  complete: boolean;
  step: Step;
  why: Runs;
}

type View = TreeView | RunView | {kind: "plot", title: string, picture: string};

interface Answers {
  run: {};
  "turn to view": {};
  unfinished: {unfinished: boolean};
  complete: {word: string, words: string[]};
  decode: {text: string};
  course: {started: boolean, lessons: {number: number, title: string, part: string, exercises: number, done: number}[]};
  work: {
    steps?: [string, string][]; // if they have changed
    settings: string,
    proving: boolean,
    lesson: {title: string, screen: number, screens: number, exercise: boolean, passed: boolean} | null,
  };
  view: View | {kind?: undefined};
  premises: TreeData;
  why: {term: Runs, why: Runs};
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
