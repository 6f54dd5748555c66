// @ts-check
// Which column was read as what, with drop-downs to put it right.

import { h } from "../js/dom.js";
import { say } from "../js/language.js";
import { TABLES } from "./causes.js";
import { counted } from "./overview.js";

/**
 * @typedef {object} Column
 * @property {string} table
 * @property {string} header
 * @property {string[]} samples
 * @property {string | null} field
 * @property {string} unit
 * @property {{value: string, code: string | null}[]} answers `code` is null for one that is not understood.
 * @property {boolean} private
 * @property {string | null} why How its meaning was inferred, or why it is not used.
 */
/**
 * @typedef {object} Field
 * @property {string} table
 * @property {string} group
 * @property {string} name
 * @property {string} label
 * @property {string[]} units
 * @property {Record<string, string>} choices
 */
/** @typedef {{table: string, header: string, field: string | null, unit?: string, codes?: Record<string, string>}} Correction */

/**
 * @param {string} label
 * @param {unknown[]} options
 * @param {string} value
 * @param {(value: string) => unknown} changed
 * @returns {HTMLSelectElement}
 */
function dropDown(label, options, value, changed) {
  const select = h("select", { "aria-label": label, onchange: () => changed(select.value) }, options);
  select.value = value;
  return select;
}

/** @param {string} value @param {string} label */
const option = (value, label) => h("option", { value }, label);

/** @param {Field[]} fields */
function fieldOptions(fields) {
  const groups = [...new Set(fields.map(({ group }) => group))];
  const own = (/** @type {string} */ label) => fields.filter(({ group }) => group === label);
  return [
    option("", say("Not used", "No se usa")),
    groups.map((label) => h("optgroup", { label }, own(label).map((field) => option(field.name, field.label)))),
  ];
}

/** @param {Column} column @param {Field} field @param {(correction: Correction) => unknown} correct */
function answerList({ table, header, answers }, field, correct) {
  const unread = answers.filter(({ code }) => code === null).length;
  const choices = { ...field.choices, unknown: say("Unknown", "No se sabe") };
  /** @param {Column["answers"][number]} answer */
  const line = ({ value, code }) =>
    h(
      code === null ? "div.answer.unread" : "div.answer",
      {},
      h("span", {}, value),
      dropDown(
        `${header}: ${value}`,
        [code === null && option("", say("Choose…", "Elija…")), Object.entries(choices).map((pair) => option(...pair))],
        code ?? "",
        (chosen) => correct({ table, header, field: field.name, codes: { [value]: chosen } }),
      ),
    );
  const summary = unread
    ? counted(unread, "answer is not understood|answers are not understood", "respuesta no se entiende|respuestas no se entienden")
    : say("How its answers were read", "Cómo se leyeron sus respuestas");
  return h("details", { open: unread > 0, "data-key": `${table} ${header}` }, h("summary", {}, summary), answers.map(line));
}

/** @param {Column} column @param {Field[]} fields @param {(correction: Correction) => unknown} correct */
function entry(column, fields, correct) {
  const { table, header } = column;
  const offered = fields.filter((field) => field.table === table);
  const field = offered.find(({ name }) => name === column.field);
  const samples = column.private
    ? say("Personal data: it stays out of the results.", "Datos personales: no salen en los resultados.")
    : column.samples.join(" · ");
  const units = field && field.units.length > 1 && [
    h("span", {}, say("Written in", "Viene en")),
    dropDown(
      `${header}: ${say("unit", "unidad")}`,
      [...new Set([...field.units, column.unit])].map((unit) => option(unit, unit)),
      column.unit,
      (unit) => correct({ table, header, field: field.name, unit }),
    ),
  ];
  return h(
    "li",
    {},
    h("div", {}, h("strong", {}, header), h("span.soft", {}, samples), !column.private && column.why && h("span.soft", {}, h("em", {}, column.why))),
    h(
      "div",
      {},
      dropDown(header, fieldOptions(offered), column.field ?? "", (name) => correct({ table, header, field: name || null })),
      units && h("div.answer", {}, units),
      field && column.answers.length > 0 && answerList(column, field, correct),
    ),
  );
}

/**
 * @param {Column[]} columns
 * @param {Field[]} fields
 * @param {(correction: Correction) => unknown} correct
 * @returns {unknown[]}
 */
export function columnLists(columns, fields, correct) {
  const tables = [...new Set(columns.map(({ table }) => table))];
  const list = (/** @type {Column[]} */ some) => h("ul.causes.columns", {}, some.map((column) => entry(column, fields, correct)));
  return tables.map((table) => {
    const own = columns.filter((column) => column.table === table);
    const used = own.filter(({ field }) => field);
    const unused = own.filter(({ field }) => !field);
    const names = unused.slice(0, 4).map(({ header }) => header).join(", ");
    const summary = `${counted(unused.length, "column is not used|columns are not used", "columna no se usa|columnas no se usan")}: ${names}${unused.length > 4 ? "…" : ""}`;
    return [
      tables.length > 1 && h("h3", {}, TABLES[table]),
      list(used),
      unused.length > 0 &&
        h("details", { open: used.length < 3, "data-key": table }, h("summary", {}, summary), list(unused)),
    ];
  });
}
