// All of a student's work as one file: to hand in, and to go on with in another browser or at a terminal.
"use strict";

// What is no entry goes at the end of the file, in comments that start like this.
const CARRIED_HEADING = "-- The rest lets you go on elsewhere. Open this file in the page, or enter :lesson resume FILE at a terminal.";
const PROGRESS_MARK = "-- progress: ";
const PAGE_MARK = "-- page: ";

/** @typedef {{files: [string, string][], answers: [string, string][], settings: string}} Carried */

/** @param {App} app */
function ownFiles(app) {
  return app.folder.names().filter(name => ![FIRST_FILE, ""].includes(app.folder.read(name) || ""));
}

/**
 * The session with the editor's answers, and then the editor's files as comments, since they may hold
 * notes and unfinished work too.
 * @param {App} app
 */
async function allWork(app) {
  const names = ownFiles(app);
  const heading = (/** @type {string} */ name) => `The file ${name}, as the editor has it:`;
  const request = `${app.times.ofEntries(app.keeper.entries()).join(" ")}\n${app.editor.inOrderOfEdits(names)}`;
  const {text, replaced, unfinished, unreadable, error} = await app.bridge.ask("hand in", request)
    .catch(lost => {
      app.enqueue(() => Promise.reject(lost)); // which starts the core again
      return {text: "", replaced: [], unfinished: [], unreadable: [], error: String(lost.message)};
    });
  // Without the core, the files go in as they are. The marking reads past any slips in them.
  if (error) return [app.keeper.source(), ...names.map(name => `-- ${heading(name)}\n${app.folder.read(name)}\n`)].join("\n");
  if (replaced.length)
    app.log.note(`Both the prompt and the editor define ${replaced.join(", ")}. The editor's text is the later one, so it is kept.`);
  if (unreadable.length) app.log.note(`There is a syntax error in ${unreadable.join(", ")}, which will cost its marks.`, "bad");
  if (unfinished.length) app.log.note(`The last proof in ${unfinished.join(" and in ")} is unfinished, so it will earn no marks.`, "bad");
  return [text, ...names.map(name => `${heading(name)}\n${app.folder.read(name)}`.replace(/^/gm, "-- ") + "\n")].join("\n");
}

/**
 * The JSON is in ASCII, so that no editor and no decoding changes it.
 * @param {App} app
 */
function carriedLines(app) {
  /** @type {Carried} */
  const carried = {
    files: ownFiles(app).map(name => [name, app.folder.read(name) || ""]),
    answers: app.lasting.keys("answer.").map(key => [key, app.lasting.get("answer." + key) || ""]),
    settings: app.keeper.settings(),
  };
  const json = JSON.stringify(carried).replace(/[^ -~]/g, unit => "\\u" + unit.charCodeAt(0).toString(16).padStart(4, "0"));
  const records = (app.lasting.get("progress") || "").split("\n").filter(record => record);
  return [CARRIED_HEADING, ...records.map(record => PROGRESS_MARK + record), PAGE_MARK + json];
}

/** @param {App} app */
async function downloadWork(app) {
  await app.keeper.followOtherTabs();
  const text = await allWork(app);
  if (!text && !app.lasting.get("progress")) return void app.log.note("There is nothing to download yet.");
  download("session.stab", [text, ...carriedLines(app), ""].join("\n"));
  app.log.note("session.stab has your definitions, answers, proofs, files and progress. Hand in that file, or open it in another browser.");
}

/**
 * @param {string} line
 * @returns {Carried | null} Null if it is not in that form.
 */
function carriedIn(line) {
  /** @param {unknown[]} pair */
  const isPair = pair => Array.isArray(pair) && pair.length === 2 && pair.every(part => typeof part === "string");
  try {
    const carried = JSON.parse(line.slice(PAGE_MARK.length));
    return carried.files.every(isPair) && carried.answers.every(isPair) && typeof carried.settings === "string" ? carried : null;
  } catch (_) {
    return null;
  }
}

/**
 * Adds the work in a downloaded file to what is here. Gives false if it is some other file.
 * @param {App} app
 * @param {string} name
 * @param {string} text
 */
async function takeCarried(app, name, text) {
  const lines = text.split("\n");
  if (!lines.includes(CARRIED_HEADING)) return false;
  await app.keeper.followOtherTabs();
  app.origin = "click";
  app.log.echo("", `(${name})`, false);
  const carried = carriedIn(lines.find(line => line.startsWith(PAGE_MARK)) || "");
  const {files, answers, settings} = carried || {files: [], answers: [], settings: ""};
  const earlier = app.keeper.source();
  if (earlier.split("\n").some(line => !lines.includes(line)))
    app.log.note(`The definitions that were here before are also in the file ${app.addFile("earlier.stab", earlier)}.`);
  for (const [file, content] of files) {
    const old = app.folder.read(file);
    if (old !== null) app.folder.write(file, content);
    if (old !== null && ![FIRST_FILE, "", content].includes(old))
      app.log.note(`What ${file} held before is now in ${app.addFile(file, old)}.`);
    app.times.forgetFile(file);
    // The file's definitions say which of two was the later, so the editor's text must not pass for newer than those.
    app.times.noteEdit(app.addFile(file, content), content, content);
  }
  const rivals = answers.filter(([key, answer]) => ![null, answer].includes(app.lasting.get("answer." + key)));
  const replaced = rivals.map(([key]) => `-- ${key}\n${app.lasting.get("answer." + key)}\n`).join("");
  if (replaced) app.log.note(`The answers that it replaces are in the file ${app.addFile("earlier-answers.txt", replaced)}.`);
  for (const [key, answer] of answers) app.lasting.set("answer." + key, answer);
  await app.bridge.ask("take progress", text);
  // The lesson comes first, since its examples would cover what was defined after them.
  if (lines.some(line => line.startsWith(PROGRESS_MARK + "place\t"))) await app.runInto(app.log, ":lesson resume");
  // An unfinished answer is refused if its name has one, and that may be the very same.
  const news = lines.filter(line => !line.startsWith(":answer ") || !earlier.includes(line + "\n")).join("\n");
  const {error} = await app.bridge.replay([["replay typed", news], ["replay typed", settings]]);
  if (error || !carried)
    app.log.error(`not all of it could be loaded (${error || "its last line is damaged"}); it is in the file ${app.addFile(name, text)}`);
  else app.log.note("Your work is back: definitions, answers, files and progress.");
  await app.catchUp();
  return true;
}
