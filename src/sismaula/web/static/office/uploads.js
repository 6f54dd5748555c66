// @ts-check
// The files whose rows are in the ranking.

import { request } from "../js/api.js";
import { ask, button, fill, h } from "../js/dom.js";
import { lang, say, showTime } from "../js/language.js";
import { causeList } from "./causes.js";
import { intake } from "./intake.js";
import { counted } from "./overview.js";
import { actionButton, card } from "./parts.js";
import { saveFile } from "./transfer.js";
import { inTurn } from "./turns.js";

/**
 * @typedef {object} Upload
 * @property {string} id
 * @property {string} name
 * @property {string} received_at
 * @property {number} buildings
 * @property {boolean} mapped
 * @property {import("./causes.js").Cause[]} causes
 */

/** @param {Upload} upload @param {() => Promise<unknown>} changed */
function uploadCard({ id, name, received_at, buildings, mapped, causes }, changed) {
  const place = h("div");
  async function review() {
    fill(place, h("p.soft", { role: "status" }, say("Reading the file…", "Leyendo el archivo…")));
    location.hash = `#/review/${(await request("POST", `/uploads/${id}/preview?lang=${lang}`)).id}`;
  }
  async function remove() {
    const question = say(
      `Remove ${name}? Its rows leave the list, with any signs of danger in them. To correct it, drop the corrected file instead.`,
      `¿Quitar ${name}? Sus filas salen de la lista, con las señales de peligro que tengan. Para corregirlo, mejor suelte el archivo corregido.`,
    );
    if (!(await ask(question, say("Remove", "Quitar")))) return;
    await request("DELETE", `/uploads/${id}`);
    await changed();
  }
  /** @param {string} label @param {string} part @param {string} file */
  const offer = (label, part, file) => button(label, () => saveFile(`/uploads/${id}/${part}`, {}, file, place), ".plain");
  return h(
    "div.card",
    {},
    h("h3", {}, name),
    h("p.soft", {}, `${counted(buildings, "row|rows", "fila|filas")} · ${showTime(received_at)}`),
    causeList(causes),
    h(
      "div.row",
      {},
      actionButton(say("Review its columns", "Revisar sus columnas"), place, review),
      buildings > 0 && causes.length > 0 &&
        offer(say("Its problems in Excel", "Sus problemas en Excel"), "problems", say("problems.xlsx", "problemas.xlsx")),
      mapped && offer(say("Its mapping, for --map", "Su correspondencia, para --map"), "mapping", "mapping.toml"),
      actionButton(say("Remove", "Quitar"), place, remove, ".danger"),
    ),
    place,
  );
}

/** @returns {Promise<HTMLElement>} */
export async function uploadsCard() {
  const list = h("div");
  const show = inTurn(async () => {
    /** @type {Upload[]} */
    const uploads = await request("GET", `/uploads?lang=${lang}`);
    fill(list, uploads.reverse().map((upload) => uploadCard(upload, show)));
  });
  await show();
  const about = say(
    "A corrected file takes the place of the earlier one. Where a file and a phone's survey differ, the survey wins: correct it under Records.",
    "Un archivo corregido reemplaza al anterior. Si un archivo difiere de una encuesta de teléfono, manda la encuesta: corríjala en Registros.",
  );
  return card(say("Add or correct data", "Agregar o corregir datos"), h("p.soft", {}, about), intake(), list);
}
