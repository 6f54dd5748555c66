// @ts-check
// The first screen, and what other pages show while there are no schools.

import { request } from "../js/api.js";
import { button, h, linkButton } from "../js/dom.js";
import { say } from "../js/language.js";
import { restoreButton } from "./backup.js";
import { intake } from "./intake.js";
import { actionButton, card } from "./parts.js";
import { saveFile } from "./transfer.js";

/** @returns {HTMLElement} */
export function templateCard() {
  const place = h("div");
  /** @param {string} label @param {string} kind @param {string} name @param {string} [look] */
  const offer = (label, kind, name, look) =>
    button(label, () => saveFile("/template", { kind }, `${name}.xlsx`, place), look);
  const about = say(
    "Fill in this short Excel sheet, a row for each block. Leave blank what you do not know.",
    "Llene esta hoja corta de Excel, una fila por bloque. Deje en blanco lo que no sepa.",
  );
  return card(
    say("No list yet?", "¿No tiene una lista?"),
    h("p", {}, about),
    h(
      "div.row",
      {},
      offer(say("Download the template", "Descargar la plantilla"), "short", say("template", "plantilla")),
      offer(
        say("The full one, for engineers", "La completa, para ingenieros"),
        "full",
        say("full-template", "plantilla-completa"),
        ".plain",
      ),
    ),
    place,
  );
}

/** @param {() => Promise<unknown>} changed @returns {HTMLElement} */
export function welcome(changed) {
  const [trying, restoring] = [h("div"), h("div")];
  async function tryExample() {
    await request("PUT", "/example");
    await changed();
  }
  const start = say(
    "There are no schools yet. Start with your list of them: the ministry's registry just as you downloaded it, or your own spreadsheet.",
    "Aún no hay sedes. Empiece con su lista: sirve el directorio del ministerio tal como lo descargó, o su propia hoja de Excel.",
  );
  const example = say(
    "See the results for twelve real buildings of Colombia and Peru. They never mix with your data.",
    "Vea los resultados de doce edificios reales de Colombia y Perú. Nunca se mezclan con sus datos.",
  );
  return h(
    "main.narrow",
    {},
    h("h2.headline", {}, say("Which schools should be fixed first?", "¿Qué sedes reforzar primero?")),
    h("p", {}, start),
    intake(),
    h(
      "div.pair",
      {},
      card(
        say("Want a look first?", "¿Quiere verlo primero?"),
        h("p", {}, example),
        h("div.row", {}, actionButton(say("Try the example", "Probar el ejemplo"), trying, tryExample)),
        trying,
      ),
      templateCard(),
    ),
    h(
      "div.row",
      {},
      linkButton(say("Survey with phones", "Encuestar con teléfonos"), "#/team", ".plain"),
      restoreButton(restoring),
    ),
    restoring,
  );
}

/** @returns {import("./pages.js").Shown} */
export function needsSchools() {
  const about = say(
    "This page works from your list of schools, and there is none yet.",
    "Esta página trabaja con su lista de sedes, y todavía no hay ninguna.",
  );
  const start = linkButton(say("Load a list", "Cargar una lista"), "#/ranking", ".main");
  const title = say("First, your schools", "Primero, sus sedes");
  return { element: h("main.narrow", {}, card(title, h("p", {}, about), h("div.row", {}, start))) };
}
