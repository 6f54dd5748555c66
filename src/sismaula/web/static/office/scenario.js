// @ts-check
// One earthquake: an intensity for every school, or a ShakeMap.

import { request } from "../js/api.js";
import { h } from "../js/dom.js";
import { lang, say } from "../js/language.js";
import { dropZone } from "./drop.js";
import { jobPage, option } from "./job-page.js";
import { card, reporting } from "./parts.js";
import { sendFile } from "./transfer.js";

const USUAL = "8";
/** By intensity; with none, each site has its design earthquake. @type {Record<string, string[]>} */
const SHAKING = {
  6: [say("VI, strong", "VI, fuerte"), say("Everybody feels it, and things fall.", "Todos lo sienten y caen objetos.")],
  7: [say("VII, very strong", "VII, muy fuerte"), say("It is hard to stay standing.", "Cuesta mantenerse de pie.")],
  8: [say("VIII, severe", "VIII, severo"), say("Weak walls fall.", "Caen los muros débiles.")],
  9: [say("IX, violent", "IX, violento"), say("Even good buildings are damaged.", "Se dañan hasta los buenos edificios.")],
  "": [
    say("The building code's earthquake", "El sismo de la norma"),
    say("The one that new buildings must bear in each place.", "El que deben resistir las obras nuevas en cada lugar."),
  ],
};

/** @param {{mmi?: number, shakemap?: string}} asked */
function describe({ mmi, shakemap }) {
  if (shakemap) return `ShakeMap ${shakemap}`;
  return mmi ? `${say("Intensity", "Intensidad")} ${SHAKING[mmi]?.[0] ?? mmi}` : SHAKING[""][0];
}

/** @param {import("./job-page.js").Asking} asking */
function form({ run, place, asked }) {
  const before = asked && !asked.shakemap ? String(asked.mmi ?? "") : USUAL;
  const options = Object.entries(SHAKING).map(([value, [label, about]]) =>
    option({ name: "mmi", value, checked: value === before }, label, about),
  );
  const onsubmit = reporting(place, async (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const mmi = imagined.elements.mmi.value;
    imagined.append(place);
    await run(await request("POST", `/jobs/scenario?${new URLSearchParams({ lang, ...(mmi && { mmi }) })}`));
  });
  const imagined = h(
    "form",
    { onsubmit },
    h("fieldset", {}, h("legend", {}, say("How hard does it shake?", "¿Qué tan fuerte se siente?")), options),
    h("div.row", {}, h("button.button.main", {}, say("Work out the damage", "Calcular el daño"))),
    place,
  );
  const zone = {
    name: "shakemap",
    look: "",
    title: say("Drop its ShakeMap here", "Suelte aquí su ShakeMap"),
    hint: say(
      "The file grid.xml, under ShakeMap on the earthquake's page at earthquake.usgs.gov.",
      "Es el archivo grid.xml, en la sección ShakeMap de la página del sismo en earthquake.usgs.gov.",
    ),
  };
  const real = card(
    say("Has there just been an earthquake?", "¿Acaba de ocurrir un sismo?"),
    dropZone(zone, place, async ([file]) => {
      real.append(place);
      await run(await sendFile("POST", "/jobs/scenario", file, place));
    }),
  );
  const about = say(
    "See how much damage to expect, and which schools to inspect first.",
    "Vea cuánto daño cabe esperar y qué sedes inspeccionar primero.",
  );
  const title = say("What would an earthquake do?", "¿Qué pasaría en un sismo?");
  return h("main.narrow", {}, card(title, h("p.soft", {}, about), imagined), real);
}

export const scenarioPage = () =>
  jobPage({ kind: "scenario", again: say("Another earthquake", "Otro sismo"), describe, form });
