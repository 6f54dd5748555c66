// @ts-check
// Settling a record whose crossed edits changed the same answer.

import { h } from "../../js/dom.js";
import { say } from "../../js/language.js";
import { card, reporting } from "../parts.js";

/** @typedef {{row: (string | number)[], name: string | null, kept: unknown, options: {value: unknown, author: string}[]}} Clash */

/** @param {any} answers @param {(string | number)[]} path @returns {any} */
const at = (answers, path) => path.reduce((found, step) => found[step], answers);

/** @param {object} answers @param {Clash[]} clashes @param {unknown[]} values */
function settled(answers, clashes, values) {
  const copy = structuredClone(answers);
  const found = clashes.map(({ row }) => [at(copy, row.slice(0, -1)), at(copy, row)]);
  for (const [n, { name }] of clashes.entries()) {
    const [rows, row] = found[n];
    if (name) row[name] = values[n];
    else if (!values[n]) rows.splice(rows.indexOf(row), 1);
  }
  return copy;
}

/**
 * @param {{answers: object, clashes: Clash[]}} detail
 * @param {(row: object, name: string | null) => {title: string, words: (value: unknown) => string}} describe
 * @param {(answers: object) => Promise<unknown>} save
 */
export function clashCard({ answers, clashes }, describe, save) {
  const values = clashes.map(({ kept }) => kept);
  const problem = h("div");
  const questions = clashes.map((clash, n) => {
    const { title, words } = describe(at(answers, clash.row), clash.name);
    const choices = clash.options.map(({ value, author }) => {
      const onchange = () => (values[n] = value);
      const fate = value ? say("Keep it", "Conservarlo") : say("Remove it", "Quitarlo");
      return h(
        "label.check",
        {},
        h("input", { type: "radio", name: `clash-${n}`, checked: value === clash.kept, onchange }),
        h("span", {}, clash.name ? words(value) : fate, h("span.soft", {}, ` · ${author}`)),
      );
    });
    return h("fieldset", {}, h("legend", {}, title), choices);
  });
  const onsubmit = reporting(problem, (/** @type {Event} */ event) => {
    event.preventDefault();
    return save(settled(answers, clashes, values));
  });
  const about = say(
    "Two people changed the same answer without seeing each other's change. The worse is marked, and counts until you choose. Their other changes were combined.",
    "Dos personas cambiaron la misma respuesta sin ver el cambio de la otra. Está marcada la peor, que cuenta hasta que usted elija. Sus demás cambios se combinaron.",
  );
  const send = h("button.button.main", {}, say("Use these answers", "Usar estas respuestas"));
  return card(
    say("Answers in conflict", "Respuestas en conflicto"),
    h("p", {}, about),
    h("form", { onsubmit }, questions, send),
    problem,
  );
}
