// Makes elements. What comes from a term, a file or a link is always set as text, never as markup.
"use strict";

/**
 * @typedef {[string, string][]} Runs Pieces of text, each with its class.
 * @typedef {{bar: HTMLElement, main: HTMLElement}} Place Where a view puts its controls, and the rest.
 */

/**
 * @param {string} selector
 * @returns {HTMLElement}
 */
function one(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {HTMLElement} parent
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/**
 * @param {HTMLElement} parent
 * @param {Runs} runs
 */
function addRuns(parent, runs) {
  for (const [className, textContent] of runs) add(parent, "span", {className, textContent});
}

/**
 * @param {HTMLElement} parent
 * @param {string} textContent
 * @param {() => unknown} onclick
 * @param {Partial<HTMLButtonElement>} properties
 */
function addButton(parent, textContent, onclick, properties = {}) {
  return add(parent, "button", {type: "button", textContent, onclick, ...properties});
}
