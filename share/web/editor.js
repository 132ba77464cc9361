// The panel that edits the user's files, and marks their errors in place.
"use strict";

const FIRST_FILE = `-- A file of entries. Run loads it, and then the prompt has its names.
twice = \\f x. f (f x)

-- The test and both branches share x, so this is linear.
again : B -o B = \\x. if x then x else x

twice again 0
`;

/** @type {[RegExp, string | null][]} */
const TOKEN_STYLES = [[/--.*/, "faint"], [/(if|then|else|let|be|in|and|or|forall|type)(?![\w'])/, "keyword"],
  [/[BNS](?![\w'])|-o|[⊸!∀⊗]/, "type"], [/#\d+|"[01]*"/, "rule"], [/[\w']+|./, null]];

/** @param {Editing.Stream} stream */
function styleOfToken(stream) {
  if (stream.sol() && stream.match(/:[a-z]+/)) return "command";
  const found = TOKEN_STYLES.find(([pattern]) => stream.match(pattern));
  if (!found) stream.next();
  return found ? found[1] : null;
}

/** @param {string} name */
function holdsEntries(name) {
  return !/\.(lesson|tm|cnf|qdimacs)$/i.test(name);
}

/**
 * @param {string} name
 * @param {boolean} isLoaded
 */
function entryThatRuns(name, isLoaded) {
  const file = /^[\w.-]+$/.test(name) ? name : `"${name}"`;
  const stem = name.replace(/\.[^.]*$/, "").replace(/\W/g, "_").replace(/^(?![a-z])/i, "f");
  if (/\.lesson$/i.test(name)) return `:lesson ${file}`;
  if (/\.tm$/i.test(name)) return `:tm ${stem} ${file}`;
  if (/\.(cnf|qdimacs)$/i.test(name)) return `:qbf ${stem} ${file}`;
  return isLoaded ? ":reload" : `:load ${file}`;
}

/**
 * @param {App} app
 * @param {Store} store
 */
function makeEditor(app, store) {
  const {folder} = app;
  const menu = /** @type {HTMLSelectElement} */ (one("#files"));
  CodeMirror.defineMode("stab", () => ({token: styleOfToken}));
  // Tab is left to the browser, so that the keyboard can leave the editor.
  const editor = CodeMirror(one("#text"), {mode: "stab", lineNumbers: true, lineWrapping: true, screenReaderLabel: "the file",
    extraKeys: {"Tab": false, "Shift-Tab": false, "Ctrl-Enter": run, "Cmd-Enter": run}});
  let current = "";
  let isShowing = false;
  /** @type {Mark[]} */
  let marks = [];
  /** @type {{clear: () => void}[]} */
  let drawnMarks = [];

  /** @param {Mark["from"]} position Its column counts characters, and the editor's count UTF-16. */
  function placeOf({line, column}) {
    return {line: line - 1, ch: [...editor.getLine(line - 1) || ""].slice(0, column - 1).join("").length};
  }

  function drawMarks() {
    const most = 200;
    for (const mark of drawnMarks) mark.clear();
    drawnMarks = [];
    const own = marks.filter(mark => mark.file === current).slice(0, most);
    for (const {from, to, severity, message} of own) {
      const start = placeOf(from);
      const end = placeOf(to);
      if (start.line === end.line && start.ch === end.ch) start.ch = Math.max(start.ch - 1, 0);
      drawnMarks.push(editor.markText(start, end, {className: "marked " + severity}));
      const words = Object.assign(document.createElement("div"), {className: "complaint " + severity, textContent: message});
      if (message) drawnMarks.push(editor.addLineWidget(Math.min(end.line, editor.lastLine()), words));
    }
    if (own.length) editor.scrollIntoView(placeOf(own[0].from), 60);
  }

  /** @param {string} [name] Without one, the same file again, as the store now has it. */
  function show(name = current) {
    if (!folder.names().length) folder.write("work.stab", FIRST_FILE);
    const names = folder.names();
    const isSame = name === current;
    current = names.includes(name) ? name : names[0];
    const text = folder.read(current) || "";
    menu.replaceChildren();
    for (const each of names) add(menu, "option", {value: each, textContent: each, selected: each === current});
    if (isSame && text === editor.getValue()) return;
    isShowing = true;
    editor.setValue(text);
    isShowing = false;
    if (!isSame) editor.clearHistory();
    drawMarks();
  }

  /** @param {string} name */
  function turnTo(name) {
    store.set("open", name);
    show(name);
  }

  function run() {
    app.run(entryThatRuns(current, app.isLoaded(current)), "editor");
  }

  /** @param {Iterable<File>} files */
  function open(files) {
    const mostBytes = 16 << 20;
    for (const file of files) app.enqueue(async () => {
      const bytes = file.size > mostBytes ? null : await file.arrayBuffer().catch(() => undefined);
      const {text, error} = bytes ? await app.bridge.ask("decode", new Uint8Array(bytes))
        : {text: "", error: bytes === null ? "it is larger than the limit of 16 MB" : "it is a folder, or cannot be read"};
      if (error) return void app.log.error(`cannot open ${file.name}: ${error}`);
      if (await takeCarried(app, file.name, text)) return;
      turnTo(folder.add(file.name, text));
      app.times.noteEdit(current, "", text);
      app.log.note(`opened ${current}; Run, or ${entryThatRuns(current, false)}, loads it`);
      app.showPanel("editor");
    });
  }

  function offerLink() {
    const href = linkThatRuns(editor.getValue());
    const note = app.log.note(`This link runs the entries of ${current}: `);
    add(note, "input", {readOnly: true, value: href, ariaLabel: "the link"}).select();
    if (navigator.clipboard) navigator.clipboard.writeText(href).then(() => note.append(" It is copied."), () => undefined);
  }

  editor.on("change", () => {
    if (isShowing) return;
    app.times.noteEdit(current, folder.read(current) || "", editor.getValue());
    folder.write(current, editor.getValue());
  });
  editor.on("drop", (_, event) => event.codemirrorIgnore = event.dataTransfer.files.length > 0);
  addEventListener("storage", () => show());
  addEventListener("dragover", event => event.preventDefault());
  addEventListener("drop", event => {
    if (!event.dataTransfer || !event.dataTransfer.files.length) return;
    event.preventDefault();
    open(Array.from(event.dataTransfer.files));
  });
  const chooser = /** @type {HTMLInputElement} */ (one("#chooser"));
  chooser.onchange = () => {
    open(Array.from(chooser.files || []));
    chooser.value = "";
  };
  menu.onchange = () => turnTo(menu.value);
  one("#run").onclick = run;
  one("#open").onclick = () => chooser.click();
  one("#link").onclick = offerLink;
  one("#download-file").onclick = () => download(current, editor.getValue());
  one("#bring").onclick = () => chooser.click();
  one("#new").onclick = async () => {
    const name = await askFor("The name of the new file:", "Create", "untitled.stab");
    if (name) turnTo(folder.add(name.includes(".") ? name : name + ".stab", ""));
  };
  one("#delete").onclick = async () => {
    if (await askFor(`Delete ${current}?`, "Delete") === null) return;
    folder.write(current, null);
    const name = current;
    app.times.forgetFile(name);
    app.enqueue(() => app.keeper.forgetLoaded(name));
    show("");
  };
  show(store.get("open") || "");

  return {
    show,
    draw: () => editor.refresh(),

    /**
     * The files that may hold answers, as the request "hand in" takes them: the last edited come last.
     * @param {string[]} names
     */
    inOrderOfEdits: names => names.filter(holdsEntries)
      .map(name => ({name, times: app.times.ofLines(name, folder.read(name) || "", name === current)}))
      .map(file => ({...file, last: file.times.reduce((a, b) => Math.max(a, b))}))
      .sort((a, b) => a.last - b.last || Number(a.name === current) - Number(b.name === current))
      .map(({name, times}) => `${times.join(" ")}\t${name}\n`).join(""),

    /** @param {Mark[]} found */
    mark(found) {
      marks = found;
      drawMarks();
    },
  };
}
