// @ts-check
// Taking in the files in which surveyors hand over their surveys.

import { request } from "../../js/api.js";
import { fill, h, linkButton, notice } from "../../js/dom.js";
import { say } from "../../js/language.js";

/** @typedef {{new: number, known: number, files: number, unreadable: number, complete: boolean}} Imported */

const PATIENCE_MS = 30 * 60_000;
const BREATH_MS = 2000;

/** By its first bytes, since messaging apps rename files. @param {File} file @returns {Promise<boolean>} */
export const isHandover = (file) =>
  file
    .slice(0, 1000)
    .text()
    .then((start) => /^\{[^\n]*"sismaula_export"/.test(start))
    .catch(() => false);

/** @param {File} file @returns {Promise<Imported>} */
async function send(file) {
  for (;;) {
    try {
      return await request("POST", "/imports", file, PATIENCE_MS);
    } catch (error) {
      if (/** @type {{code?: string}} */ (error).code !== "too_fast") throw error;
      await new Promise((resolve) => setTimeout(resolve, BREATH_MS));
    }
  }
}

/** @param {Imported} imported @returns {string} */
function fault({ complete, unreadable }) {
  const again = say(
    "What could be read is in. Ask for the file again: the phone keeps its copy.",
    "Lo que se pudo leer ya entró. Pida el archivo de nuevo: el teléfono conserva su copia.",
  );
  if (!complete) return `${say("It is cut short.", "Está incompleto.")} ${again}`;
  return unreadable ? `${say("Parts that cannot be read", "Partes ilegibles")}: ${unreadable}. ${again}` : "";
}

/** One bad file does not hold back the others. @param {File[]} files @param {HTMLElement} place */
export async function receiveHandovers(files, place) {
  const total = { read: 0, new: 0, known: 0, files: 0 };
  const [progress, faults] = [h("p", { role: "status" }), h("div")];
  fill(place, progress, faults);
  for (const [at, file] of files.entries()) {
    fill(progress, `${say("Reading", "Leyendo")} ${file.name} (${at + 1}/${files.length})…`);
    let problem;
    try {
      const imported = await send(file);
      total.read += 1;
      for (const name of /** @type {const} */ (["new", "known", "files"])) total[name] += imported[name];
      problem = fault(imported);
    } catch (error) {
      problem = /** @type {Error} */ (error).message;
    }
    if (problem) faults.append(notice(`${file.name}: ${problem}`, ".bad"));
  }
  const outcome = say(
    `Files from phones: ${total.read} of ${files.length}. New: ${total.new}. Already here: ${total.known}. Photos and recordings: ${total.files}. `,
    `Archivos de teléfonos: ${total.read} de ${files.length}. Nuevos: ${total.new}. Ya estaban: ${total.known}. Fotos y grabaciones: ${total.files}. `,
  );
  const see = linkButton(say("See the records", "Ver los registros"), "#/records");
  progress.replaceWith(notice([outcome, see], faults.firstChild ? "" : ".good"));
}
