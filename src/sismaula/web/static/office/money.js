// @ts-check
// Sums of money, as people in any country type them.

import { h } from "../js/dom.js";
import { lang, say } from "../js/language.js";
import { digits } from "./overview.js";

/**
 * A mark before three digits groups thousands, and a last one before one or two is the decimal mark.
 * @param {string} text
 * @returns {number | null} Null unless it is a sum above zero.
 */
export function readMoney(text) {
  const bare = text.trim().replace(/^(US\$|\$|S\/\.?|COP|PEN|USD)\s*/i, "");
  const parts = bare.match(/^(\d+|[1-9]\d{0,2}(?:[.,'’\s]\d{3})+)(?:[.,](\d{1,2}))?$/);
  return (parts && Number(`${parts[1].replace(/\D/g, "")}.${parts[2] ?? 0}`)) || null;
}

/**
 * A box for a sum, which repeats in words what it has understood: a zero too many is easy to type.
 * @param {string} name
 * @param {string} label
 * @param {string} about
 * @param {number | undefined} value
 * @returns {HTMLElement}
 */
export function moneyEntry(name, label, about, value) {
  const understood = h("span.soft", { id: `${name}-understood` });
  const input = h("input", {
    name,
    inputMode: "decimal",
    autocomplete: "off",
    maxLength: 24,
    value: value ? digits(value) : "",
    "aria-describedby": understood.id,
  });
  input.oninput = () => {
    const sum = readMoney(input.value);
    const wrong = say("Type only the figure, such as 850 000.", "Escriba solo la cifra, como 850 000.");
    input.setCustomValidity(input.value.trim() && !sum ? wrong : "");
    /** @type {Intl.NumberFormatOptions} */
    const inWords = { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 4 };
    understood.textContent = sum ? `= ${sum.toLocaleString(lang, inWords)}` : input.validationMessage;
  };
  input.oninput();
  const said = h("span", {}, h("strong", {}, label), h("span.soft", {}, about));
  return h("div.money", {}, h("label", {}, said, input), understood);
}
