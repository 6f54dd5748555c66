// @ts-check
// A file's problems, one entry for each cause.

import { h, tag } from "../js/dom.js";
import { say } from "../js/language.js";
import { counted, digits } from "./overview.js";

/**
 * @typedef {object} Cause
 * @property {string} severity
 * @property {string} table
 * @property {string | null} column
 * @property {string} message
 * @property {number} count
 * @property {number[]} rows
 * @property {string[]} values
 */

/** @type {Record<string, string>} */
export const TABLES = {
  buildings: say("Buildings", "Edificios"),
  walls: say("Walls", "Muros"),
  storeys: say("Storeys", "Pisos"),
};

/** @param {Cause} cause */
function entry({ severity, table, column, message, count, rows, values }) {
  const more = count - rows.length;
  const where = [
    rows.length > 0 && `${count > 1 ? say("Rows", "Filas") : say("Row", "Fila")} ${rows.join(", ")}`,
    rows.length > 0 && more > 0 && say(` and ${digits(more)} more`, ` y ${digits(more)} más`),
    values.length > 0 && `${rows.length ? " · " : ""}${values.map((value) => `«${value}»`).join(" ")}`,
  ];
  const title = [table !== "buildings" && TABLES[table], column, count > 1 && counted(count, "time|times", "vez|veces")];
  return h(
    "li",
    {},
    severity === "error" ? tag(say("Invalid", "No válido"), ".warn") : tag(say("Note", "Aviso")),
    h("strong", {}, title.filter(Boolean).join(" · ")),
    h("p", {}, message),
    h("p.soft", {}, where),
  );
}

/**
 * Errors in plain view, and mere warnings folded away.
 * @param {Cause[]} causes
 * @returns {(HTMLElement | false)[]}
 */
export function causeList(causes) {
  const errors = causes.filter(({ severity }) => severity === "error");
  const notes = causes.filter(({ severity }) => severity !== "error");
  const remedy = say(
    "Invalid cells count as unknown. You may go on now, mend them in your file and drop it again.",
    "Las celdas no válidas cuentan como desconocidas. Puede seguir ahora, corregirlas en su archivo y soltarlo de nuevo.",
  );
  const summary = counted(notes.length, "note|notes", "aviso|avisos");
  return [
    errors.length > 0 && h("div", {}, h("p.soft", {}, remedy), h("ul.causes", {}, errors.map(entry))),
    notes.length > 0 && h("details", {}, h("summary", {}, summary), h("ul.causes", {}, notes.map(entry))),
  ];
}
