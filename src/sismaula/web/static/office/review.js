// @ts-check
// A dropped file, before it is used: what it holds, how it was read, and which file it corrects.

import { request } from "../js/api.js";
import { button, fill, h, linkButton, notice } from "../js/dom.js";
import { lang, say, showTime } from "../js/language.js";
import { causeList } from "./causes.js";
import { columnLists } from "./columns.js";
import { reviewNext } from "./intake.js";
import { option } from "./job-page.js";
import { counted, digits } from "./overview.js";
import { card, reporting } from "./parts.js";

/**
 * @typedef {object} Earlier
 * @property {string} id
 * @property {string} name
 * @property {string} received_at
 * @property {boolean} corrected The dropped file looks like a corrected copy of this one.
 * @property {boolean} same_name
 * @property {number} gone
 * @property {string[]} examples
 */
/**
 * @typedef {object} Preview
 * @property {string} name
 * @property {string | null} refused Why it cannot be used as it is being read.
 * @property {boolean} remembered
 * @property {{buildings: number, schools: number, placed: number, located: number, described: number, occupants: number | null, dangers: number}} holds
 * @property {number | null} dangers_stored Those of this same file as it is read now, if it is already stored.
 * @property {import("./columns.js").Column[]} columns
 * @property {import("./causes.js").Cause[]} causes
 * @property {Earlier[]} earlier
 */

const PATIENCE_MS = 10 * 60_000;

/** @param {Preview} preview */
function summary({ refused, remembered, holds, dangers_stored }) {
  if (refused) return notice(refused, ".bad");
  const { buildings, schools, placed, located, described, occupants, dangers } = holds;
  const figures = [
    counted(schools, "school|schools", "sede|sedes"),
    buildings > schools && counted(buildings, "building|buildings", "edificio|edificios"),
    occupants !== null && counted(occupants, "person|people", "persona|personas"),
  ];
  const unplaced = counted(
    buildings - placed,
    "row has no municipality that is known, so its earthquake hazard may be unknown.|rows have no municipality that is known, so their earthquake hazard may be unknown.",
    "fila no tiene un municipio reconocido, y su amenaza sísmica puede quedar sin conocer.|filas no tienen un municipio reconocido, y su amenaza sísmica puede quedar sin conocer.",
  );
  const bare = say(
    "It does not say what the buildings are like. That is enough to begin: you will get the order in which to visit them.",
    "No dice cómo son los edificios. Basta para empezar: obtendrá el orden en que conviene visitarlos.",
  );
  const signs = counted(dangers, "building shows a sign of danger.|buildings show a sign of danger.", "edificio tiene alguna señal de peligro.|edificios tienen alguna señal de peligro.");
  const fewer = say(
    `Read this way, the buildings with a sign of danger go from ${dangers_stored} to ${dangers}. Make sure that this is what you want.`,
    `Leído así, los edificios con señales de peligro pasan de ${dangers_stored} a ${dangers}. Asegúrese de que eso es lo que quiere.`,
  );
  return [
    h("p.headline", { role: "status" }, figures.filter(Boolean).join(" · ")),
    !described && h("p", {}, bare),
    dangers > 0 && h("p", {}, signs),
    dangers < (dangers_stored ?? 0) && notice(fewer, ".bad"),
    placed < buildings && h("p.notice", {}, unplaced),
    !located && h("p.notice", {}, say("No columns give coordinates, so each school is drawn at its town. If there are some, choose them below.", "Ninguna columna da coordenadas, así que cada sede se dibuja en su cabecera. Si las hay, elíjalas abajo.")),
    occupants === null && h("p.notice", {}, say("No column gives the pupils. If there is one, choose it below.", "Ninguna columna da los estudiantes. Si hay una, elíjala abajo.")),
    remembered && h("p.soft", {}, say("Your corrections to an earlier file were applied.", "Se aplicaron las correcciones que usted hizo a un archivo anterior.")),
  ];
}

/** @param {Earlier} earlier */
function consequence({ received_at, gone, examples }) {
  const when = say(`Loaded on ${showTime(received_at)}.`, `Cargado el ${showTime(received_at)}.`);
  if (!gone) return `${when} ${say("Every row of it is in the new file.", "Todas sus filas están en el nuevo.")}`;
  const named = `${examples.join(", ")}${gone > examples.length ? "…" : "."}`;
  return `${when} ${say("Rows that will leave the list", "Filas que saldrán de la lista")}: ${digits(gone)}. ${named}`;
}

/**
 * With a namesake that holds other rows, nothing is chosen beforehand: either guess could be wrong.
 * @param {Earlier[]} earlier
 * @param {string | undefined} chosen
 * @param {(id: string) => unknown} choose
 */
function replacing(earlier, chosen, choose) {
  const usual = earlier.find(({ corrected }) => corrected)?.id ?? (earlier.some(({ same_name }) => same_name) ? null : "");
  /** @param {string} value @param {string} label @param {string} about */
  const offer = (value, label, about) =>
    option({ name: "replaces", value, checked: value === (chosen ?? usual), onchange: () => choose(value) }, label, about);
  const kept = say(
    "A sign of danger that the new file lacks stays in the list until you clear it, under Campaign.",
    "Una señal de peligro que falte en el nuevo archivo sigue en la lista hasta que usted la levante, en Campaña.",
  );
  return h(
    "fieldset",
    {},
    h("legend", {}, say("Does it correct an earlier file?", "¿Corrige un archivo anterior?")),
    earlier.map((file) => offer(file.id, say(`Yes, it replaces ${file.name}`, `Sí, reemplaza a ${file.name}`), consequence(file))),
    offer("", say("No, add it", "No, se agrega"), say("The earlier files stay.", "Los archivos anteriores se conservan.")),
    h("p.soft", {}, kept),
  );
}

/** @param {string} id @returns {Promise<import("./pages.js").Shown>} */
export async function reviewPage(id) {
  const path = `/previews/${encodeURIComponent(id)}`;
  const [first, fields] = await Promise.all([request("GET", `${path}?lang=${lang}`, undefined, PATIENCE_MS), request("GET", `/fields?lang=${lang}`)]);
  const [body, place] = [h("fieldset"), h("div")];
  const use = h("button.button.main", {}, say("Use this file", "Usar este archivo"));
  /** @type {string | undefined} */
  let replaces;
  /** @type {Preview} */
  let shown = first;

  /** Nothing can be changed while the server works. @param {() => Promise<unknown>} action */
  async function working(action) {
    body.disabled = use.disabled = true;
    fill(place, h("p.soft", { role: "status" }, say("Reading the file…", "Leyendo el archivo…")));
    await reporting(place, async () => {
      await action();
      fill(place);
    })();
    body.disabled = false;
    use.disabled = Boolean(shown.refused);
  }
  /** @param {import("./columns.js").Correction} correction */
  async function correct(correction) {
    const label = document.activeElement?.getAttribute("aria-label");
    await working(async () => (shown = await request("PATCH", `${path}?lang=${lang}`, correction, PATIENCE_MS)));
    const opened = [...body.querySelectorAll("details[open][data-key]")].map((part) => part.dataset.key);
    show();
    for (const part of body.querySelectorAll("details[data-key]")) part.open ||= opened.includes(part.dataset.key);
    [...body.querySelectorAll("select")].find((select) => select.getAttribute("aria-label") === label)?.focus();
  }
  function show() {
    const about = say(
      "Change any that is wrong. Your changes are kept for the next file like this one.",
      "Cambie la que esté mal. Sus cambios se recuerdan para el próximo archivo como este.",
    );
    use.disabled = Boolean(shown.refused);
    fill(
      body,
      card(
        say(`This is what ${shown.name} holds`, `Esto trae ${shown.name}`),
        summary(shown),
        shown.earlier.length > 0 && replacing(shown.earlier, replaces, (chosen) => (replaces = chosen)),
      ),
      shown.causes.length > 0 && card(say("What to check", "Para revisar"), causeList(shown.causes)),
      card(say("How each column was read", "Cómo se leyó cada columna"), h("p.soft", {}, about), columnLists(shown.columns, fields, correct)),
    );
  }
  async function leave() {
    fill(form, place, linkButton(say("See the priorities", "Ver las prioridades"), "#/ranking"));
    if (!(await reviewNext(place))) location.hash = "#/ranking";
  }
  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    const replaced = form.querySelector("[name=replaces]:checked")?.value || null;
    return working(async () => {
      await request("POST", `${path}/use?lang=${lang}`, { replaces: replaced }, PATIENCE_MS);
      await leave();
    });
  }
  const discard = () =>
    working(async () => {
      await request("DELETE", path);
      await leave();
    });
  const form = h("form", { onsubmit }, body, h("div.row.decide", {}, use, button(say("Discard it", "Descartarlo"), discard), place));
  show();
  return { element: h("main.narrow", {}, form) };
}
