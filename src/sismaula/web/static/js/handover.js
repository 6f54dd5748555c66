// @ts-check
// Handing records over as files. The phone keeps its copy, and cannot know whether a file arrived.

import { button, checkbox, download, fill, h, linkButton, notice, tag } from "./dom.js";
import { say, showNumber, showTime } from "./language.js";
import { schoolName } from "./model.js";
import { parcelFile, planParcels } from "./parcels.js";
import { isStandalone } from "./schools.js";
import { records } from "./storage.js";

/** @import { PhoneRecord } from "./types.js" */
/** @import { Parcel } from "./parcels.js" */

export const NOT_CONFIRMED = say(
  "This phone cannot know whether the file arrived. Ask the coordinator, and keep your copy until then.",
  "Este teléfono no puede saber si el archivo llegó. Pregunte a la coordinación y conserve su copia hasta entonces.",
);

/** @param {PhoneRecord} record */
const lastHandover = ({ handed, outgoing }) => (handed?.revision === outgoing?.id ? handed : undefined);
/** @param {PhoneRecord} record */
export const isHanded = (record) => lastHandover(record)?.whole === true;

/** @param {PhoneRecord} record a finished one */
export function handoverTag(record) {
  const handed = lastHandover(record);
  if (!handed) return tag(say("To hand over", "Por entregar"), ".warn");
  if (!handed.whole) return tag(say("Its photos are still to hand over", "Falta entregar sus fotos"), ".warn");
  const how = handed.shared ? say("Shared", "Compartida") : say("Downloaded", "Descargada");
  return tag(`${how}: ${showTime(handed.at)}`);
}

/**
 * @param {Parcel} parcel
 * @param {boolean} shared
 * @param {boolean} withMedia
 */
async function noteHandover({ completes }, shared, withMedia) {
  for (const { id, outgoing } of completes.map(({ record }) => record)) {
    if (!outgoing) continue;
    const whole = withMedia || !Object.keys(outgoing.body.media).length;
    const handed = { revision: outgoing.id, at: Date.now(), shared, whole };
    await records
      .update(id, (/** @type {PhoneRecord | undefined} */ record) =>
        record && (whole || !isHanded(record)) ? { ...record, handed } : undefined,
      )
      .catch(() => {}); // On a full phone the record is merely offered again.
  }
}

/** @param {number} bytes */
const showSize = (bytes) =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1000)}\u00a0kB` : `${showNumber(Math.ceil(bytes / 1e5) / 10)}\u00a0MB`;

/**
 * Resolves once the file has left, to whether it was shared. The share sheet opens only straight after a tap,
 * so the file is made beforehand.
 * @param {File} file
 * @param {string} title
 * @param {HTMLElement} place
 * @returns {Promise<boolean>}
 */
function offer(file, title, place) {
  return new Promise((resolve) => {
    const problem = notice("", ".bad");
    const refused = say(
      "It could not be shared. Download it, and attach it as a document.",
      "No se pudo compartir. Descárguelo y adjúntelo como documento.",
    );
    const share = () =>
      navigator.share({ files: [file] }).then(
        () => resolve(true),
        (error) => fill(problem, error.name !== "AbortError" && refused),
      );
    function save() {
      download(file, file.name);
      resolve(false);
    }
    const shares = navigator.canShare?.({ files: [file] });
    fill(
      place,
      h("h2", {}, title),
      h("p.soft", {}, `${file.name} · ${showSize(file.size)}`),
      shares && button(say("Share", "Compartir"), share, ".main.wide"),
      button(say("Download", "Descargar"), save, shares ? ".wide" : ".main.wide"),
      problem,
    );
  });
}

/**
 * One file at a time, which is all that a small phone can hold.
 * @param {PhoneRecord[]} chosen
 * @param {boolean} withMedia
 * @param {HTMLElement} main
 */
async function handOver(chosen, withMedia, main) {
  const preparing = () => h("p", { role: "status" }, say("Preparing…", "Preparando…"));
  fill(main, preparing());
  const parcels = await planParcels(chosen, withMedia);
  fill(main);
  for (const [at, parcel] of parcels.entries()) {
    const place = main.appendChild(h("section.card", {}, preparing()));
    const several = parcels.length > 1;
    const position = say(`${at + 1} of ${parcels.length}`, `${at + 1} de ${parcels.length}`);
    const file = await parcelFile(parcel, several ? position.replaceAll(" ", "") : "");
    const title = several ? `${say("File", "Archivo")} ${position}` : say("Your file", "Su archivo");
    const shared = await offer(file, title, place);
    const left = shared
      ? say("Passed to the app that you chose.", "Pasó a la aplicación que eligió.")
      : say(
          "Look for it in Downloads and send it as a document.",
          "Búsquelo en Descargas y envíelo como documento.",
        );
    fill(place, h("h2", {}, title), h("p.soft", {}, file.name), h("p", {}, left));
    await noteHandover(parcel, shared, withMedia);
  }
  main.append(notice(NOT_CONFIRMED), linkButton(say("Back to the start", "Volver al inicio"), "#/", ".wide"));
}

export async function handoverPage() {
  /** @type {PhoneRecord[]} */
  const all = await records.all();
  const unsent = all.filter(({ editing, outgoing }) => editing || outgoing);
  unsent.sort((a, b) => b.changedAt - a.changedAt);
  // With a server this is the last resort, and takes the drafts too.
  const chosen = new Set(unsent.filter((record) => !isStandalone() || (record.outgoing && !isHanded(record))));
  let withMedia = true;
  const main = h("main");
  const prepare = button(
    say("Prepare the file", "Preparar el archivo"),
    () => handOver([...chosen], withMedia, main),
    ".main.wide",
  );
  prepare.disabled = !chosen.size;
  /** @param {PhoneRecord} record */
  function choice(record) {
    const name = schoolName(record.answers.school_name);
    const state = record.editing ? tag(say("Not finished", "Sin terminar")) : handoverTag(record);
    return checkbox(h("span", {}, `${name} `, state), chosen.has(record), (/** @type {boolean} */ ticked) => {
      if (ticked) chosen.add(record);
      else chosen.delete(record);
      prepare.disabled = !chosen.size;
    });
  }
  const about = say(
    "Give the file only to the coordinator: it holds contact details. Handing a survey over twice doubles nothing.",
    "Entregue el archivo solo a la coordinación: lleva datos de contacto. Entregar dos veces una encuesta no duplica nada.",
  );
  const photos = say(
    "With photos and voice notes. Without them it goes with little signal.",
    "Con fotos y notas de voz. Sin ellas pasa con poca señal.",
  );
  fill(
    main,
    h("p", {}, about),
    h("section.card", {}, h("h2", {}, say("What to hand over", "Qué va a entregar")), unsent.map(choice)),
    checkbox(photos, true, (/** @type {boolean} */ ticked) => (withMedia = ticked)),
    prepare,
  );
  const title = h("h1", {}, say("Hand over", "Entregar"));
  return [h("header.bar", {}, linkButton(say("‹ Home", "‹ Inicio"), "#/"), title), main];
}
