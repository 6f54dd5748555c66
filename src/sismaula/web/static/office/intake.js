// @ts-check
// What becomes of dropped files: phones' surveys are stored at once, and each table goes to be reviewed.

import { h } from "../js/dom.js";
import { say } from "../js/language.js";
import { isBackup, restore } from "./backup.js";
import { isHandover, receiveHandovers } from "./campaign/handover.js";
import { dropZone } from "./drop.js";
import { sendFile } from "./transfer.js";

/** Tables that were dropped together with the one under review. @type {File[]} */
let waiting = [];

/**
 * Open the review of the next table. Resolves to whether there was one.
 * @param {HTMLElement} place
 */
export async function reviewNext(place) {
  const [file, ...rest] = waiting;
  waiting = [];
  try {
    const preview = file && (await sendFile("POST", "/previews", file, place));
    if (!preview) return false;
    waiting = rest;
    location.hash = `#/review/${preview.id}`;
    return true;
  } catch (error) {
    const names = rest.map(({ name }) => name).join(", ");
    const left = say(` These were not loaded either: ${names}.`, ` Tampoco se cargaron: ${names}.`);
    throw new Error(/** @type {Error} */ (error).message + (names && left), { cause: error });
  }
}

/** @returns {HTMLElement} */
export function intake() {
  const [received, place] = [h("div"), h("div")];
  /** @param {File[]} files */
  async function take(files) {
    if (files.length === 1 && (await isBackup(files[0]))) return restore(files[0], place);
    const fromPhones = await Promise.all(files.map(isHandover));
    const surveys = files.filter((_, at) => fromPhones[at]);
    waiting = files.filter((_, at) => !fromPhones[at]);
    if (surveys.length) await receiveHandovers(surveys, received);
    await reviewNext(place);
  }
  const zone = {
    name: "upload",
    multiple: true,
    title: say("Drop your file here", "Suelte aquí su archivo"),
    hint: say(
      "Excel, CSV, DBF, KML, GeoJSON or ZIP; or the surveys that phones hand over.",
      "Excel, CSV, DBF, KML, GeoJSON o ZIP; o las encuestas que entregan los teléfonos.",
    ),
  };
  return h("div", {}, dropZone(zone, place, take), received, place);
}
