// As much of Emscripten as worker.js and imports.js use.

/** What imports.js calls in worker.js. */
interface PageCalls {
  write(text: string, passage: number): void;
  tell(news: WorkerNews): void;
  width(): number;
  isInterrupted(): boolean;
  recall(): number;
  remember(text: string): void;
}

interface Core {
  heap(): Uint8Array;
  ENV: Record<string, string>;
  FS: {
    mkdir(path: string): void;
    chdir(path: string): void;
    chmod(path: string, mode: number): void;
    readdir(path: string): string[];
    stat(path: string): {ino: number, mode: number};
    isDir(mode: number): boolean;
    unlink(path: string): void;
    readFile(path: string, options: {encoding: "utf8"}): string;
    writeFile(path: string, text: string): void;
  };
  UTF8ToString(address: number): string;
  _malloc(bytes: number): number;
  _free(address: number): void;
  _web_request(name: number, text: number, length: number): number;
}

declare function makeCore(settings: {
  page: PageCalls, wasmBinary: ArrayBuffer, locateFile: (name: string) => string, preRun: ((core: Core) => void)[],
}): Promise<Core>;

// In scope within Emscripten's own script.
declare const LibraryManager: {library: object};
declare const Module: {page: PageCalls};
declare const HEAPU8: Uint8Array;
declare const HEAPU32: Uint32Array;
declare const wasmTable: WebAssembly.Table;
declare function mergeInto(library: object, additions: object): void;
declare function UTF8ToString(address: number): string;
declare function stackSave(): number;
declare function stackRestore(address: number): void;
declare function readLimbs(limbs: number, count: number): bigint;
declare function writeLimbs(number: bigint, limbs: number, count: number): number;
