// Questions and downloads. A sandboxed frame silently ignores the browser's own dialogs, and may ignore
// a download too.
"use strict";

/** @param {string} words */
function openDialog(words) {
  const dialog = add(document.body, "dialog", {ariaLabel: words});
  dialog.onclose = () => dialog.remove();
  add(dialog, "p", {textContent: words});
  return dialog;
}

/**
 * @param {string} question
 * @param {string} action The label of the button that agrees.
 * @param {string} [suggestion] With one, the question asks for a line of text.
 * @returns {Promise<string | null>} Null if it is cancelled.
 */
function askFor(question, action, suggestion) {
  const dialog = openDialog(question);
  const input = add(dialog, "input", {value: suggestion || "", hidden: suggestion === undefined, ariaLabel: question});
  const buttons = add(dialog, "div", {className: "controls"});
  addButton(buttons, "Cancel", () => dialog.close());
  addButton(buttons, action, () => dialog.close("yes"), {className: "main"});
  input.onkeydown = event => {
    if (event.key !== "Enter" || isForInputMethod(event)) return;
    event.preventDefault(); // or the key would press the button that opened the dialog
    dialog.close("yes");
  };
  dialog.showModal();
  input.select();
  return new Promise(resolve => dialog.addEventListener("close", () => resolve(dialog.returnValue ? input.value : null)));
}

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const secondsToSave = 60;
  const href = URL.createObjectURL(new Blob([text], {type: "application/octet-stream"}));
  Object.assign(document.createElement("a"), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), secondsToSave * 1000);
  if (self === top && (origin !== "null" || location.protocol === "file:")) return;
  // No script can tell whether the download was blocked.
  const dialog = openDialog(`If no download has started, this site blocks it. Copy this text into a file named ${name}.`);
  const box = add(dialog, "textarea", {value: text, readOnly: true, rows: 8, ariaLabel: name});
  addButton(add(dialog, "div", {className: "controls"}), "Close", () => dialog.close(), {className: "main"});
  dialog.showModal();
  box.select();
}
