// @ts-check
// A backup out, and back into an empty office.

import { fileButton, h } from "../js/dom.js";
import { say } from "../js/language.js";
import { downloadButton } from "./jobs.js";
import { card, reporting } from "./parts.js";
import { sendFile } from "./transfer.js";

/** @param {import("./jobs.js").Job[]} jobs @returns {HTMLElement} */
export function backupCard(jobs) {
  const place = h("div");
  const offer = { label: say("Download a backup", "Descargar un respaldo"), kind: "backup", path: "/jobs/backup" };
  const about = say(
    "One file with your lists, surveys and photos. It holds contact details: keep it private, and on another disk. To bring it back, open an empty sismaula and choose Restore a backup.",
    "Un solo archivo con sus listas, encuestas y fotos. Contiene datos de contacto: guárdelo en privado y en otro disco. Para recuperarlo, abra un sismaula vacío y elija Recuperar un respaldo.",
  );
  return card(
    say("Backup", "Respaldo"),
    h("p.soft", {}, about),
    h("div.row", {}, downloadButton(offer, jobs, place)),
    place,
  );
}

/** A zip names its first file at byte 30. @param {File} file */
export const isBackup = async (file) => /^tables\/\w+\.jsonl/.test(await file.slice(30, 80).text());

/** @param {File} file @param {HTMLElement} place */
export async function restore(file, place) {
  if (await sendFile("POST", "/restore", file, place)) location.reload();
}

/** @param {HTMLElement} place @returns {HTMLElement} */
export function restoreButton(place) {
  const take = reporting(place, (/** @type {File[]} */ [file]) => restore(file, place));
  const label = say("Restore a backup", "Recuperar un respaldo");
  return fileButton(label, { name: "restore", accept: ".zip" }, take, ".plain");
}
