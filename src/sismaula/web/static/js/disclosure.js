// @ts-check
// A part of the home page that opens and closes, and stays so when the page is drawn again.

import { h } from "./dom.js";

/** @type {Map<string, boolean>} */
const chosen = new Map();

/**
 * @param {string} key
 * @param {unknown} title
 * @param {unknown} content
 */
export function disclosure(key, title, content, openAtFirst = false) {
  const element = h("details", { open: chosen.get(key) ?? openAtFirst });
  element.append(h("summary", { onclick: () => chosen.set(key, !element.open) }, title), h("div", {}, content));
  return element;
}
