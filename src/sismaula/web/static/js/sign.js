// @ts-check
// A minus sign, which many phones' number pads lack.

import { h } from "./dom.js";
import { say } from "./language.js";

/**
 * A key that changes the sign of what is in the box, before or after the digits are typed.
 * @param {HTMLInputElement} input
 * @param {string} label of the box
 */
export function signKey(input, label) {
  function flip() {
    const text = input.value.trim();
    input.focus();
    input.value = /^[-−–]/.test(text) ? text.slice(1) : `-${text}`;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
  const name = say("Change the sign", "Cambiar el signo");
  return h("button.button.sign", { type: "button", "aria-label": name, title: label, onclick: flip }, "+/−");
}
