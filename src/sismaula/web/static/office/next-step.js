// @ts-check
// The lines above the ranking: what is wrong with the data, and what to do next.

import { request } from "../js/api.js";
import { h, linkButton, notice } from "../js/dom.js";
import { say } from "../js/language.js";
import { counted } from "./overview.js";
import { actionButton } from "./parts.js";

/** @param {string} text @param {...unknown} actions @returns {HTMLElement} */
export const strip = (text, ...actions) => h("div.strip", {}, h("span", {}, text), actions);

/**
 * @param {import("./overview.js").Overview} held
 * @param {() => Promise<unknown>} changed
 * @returns {(HTMLElement | false)[]}
 */
export function nextStep(held, changed) {
  const toFiles = linkButton(say("See the files", "Ver los archivos"), "#/files");
  if (held.unreadable) return [notice([held.unreadable, toFiles], ".bad")];
  if (!held.buildings) return [];
  const invalid = counted(
    held.invalid_cells,
    "cell of your files is invalid, and counts as unknown.|cells of your files are invalid, and count as unknown.",
    "celda de sus archivos no es válida y cuenta como desconocida.|celdas de sus archivos no son válidas y cuentan como desconocidas.",
  );
  return [held.invalid_cells > 0 && notice([invalid, toFiles]), ...advice(held, changed)];
}

/** @param {import("./overview.js").Overview} held @param {() => Promise<unknown>} changed */
function advice(held, changed) {
  if (held.example) {
    const place = h("div");
    async function leave() {
      await request("DELETE", "/example");
      await changed();
    }
    const text = say("This is the example. Every page works with it.", "Este es el ejemplo. Todas las páginas funcionan con él.");
    return [strip(text, actionButton(say("Use my own data", "Usar mis datos"), place, leave, ".main")), place];
  }
  if (held.described * 2 < held.buildings) {
    const text = say(
      "Schools not yet described are in order of expected risk: visit the first ones first.",
      "Las sedes aún sin describir van en orden de riesgo esperado: visite primero las de arriba.",
    );
    return [strip(text, linkButton(say("Organise the visits", "Organizar las visitas"), "#/assign", ".main"))];
  }
  const text = say("Open a school to see why it is there.", "Abra una sede para ver por qué ocupa su puesto.");
  return [strip(text, linkButton(say("Download the results", "Descargar los resultados"), "#/downloads", ".main"))];
}
