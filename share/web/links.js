// Addresses that carry entries.
"use strict";

const LINK_START = "#run=";

/**
 * The same for the same link, so that each has its own work in a tab.
 * @param {string} text
 */
function digest(text) {
  return [...text].reduce((sum, character) => Math.imul(sum, 31) + character.charCodeAt(0) >>> 0, text.length);
}

/**
 * The query stays, since a site may name the file there. Punctuation is encoded too, because a chat
 * program takes it for the end of the sentence or for emphasis.
 * @param {string} entries
 */
function linkThatRuns(entries) {
  const encoded = encodeURIComponent(entries).replace(/[()!'*~_]|[.-]$/g, mark => "%" + mark.charCodeAt(0).toString(16).toUpperCase());
  return location.href.split("#")[0] + LINK_START + encoded;
}

/**
 * A link that was written by hand has bare brackets, and may have lost the last ones on its way.
 * @param {string} link
 * @returns {string | null} Null if it is damaged.
 */
function entriesOfLink(link) {
  try {
    const text = decodeURIComponent(link);
    const code = text.replace(/--.*/g, "");
    const lost = link.includes("(") && code.slice(-1) === text.slice(-1) ? code.split("(").length - code.split(")").length : 0;
    return text + ")".repeat(text.endsWith("\n") ? 0 : Math.max(lost, 0));
  } catch (_) {
    return null;
  }
}
