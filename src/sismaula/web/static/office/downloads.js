// @ts-check
// Every result that can be taken away.

import { request } from "../js/api.js";
import { button, fill, fold, h, labelled } from "../js/dom.js";
import { lang, say } from "../js/language.js";
import { downloadButton, listJobs } from "./jobs.js";
import { overview } from "./overview.js";
import { card, reporting } from "./parts.js";
import { saveSheet } from "./report-frame.js";
import { saveFile } from "./transfer.js";
import { needsSchools } from "./welcome.js";

const TYPING_MS = 250;
/** By format: the button, and what the file is for. @type {Record<string, string[]>} */
const FORMATS = {
  xlsx: [
    say("Excel workbook", "Libro de Excel"),
    say("Every school and building, to filter and print.", "Todas las sedes y edificios, para filtrar e imprimir."),
  ],
  html: [
    say("Report with map", "Informe con mapa"),
    say("One file to e-mail. It opens without internet.", "Un solo archivo para enviar por correo. Abre sin internet."),
  ],
  gpkg: ["GeoPackage", say("For QGIS or ArcGIS.", "Para QGIS o ArcGIS.")],
  geojson: ["GeoJSON", say("For any mapping program.", "Para cualquier programa de mapas.")],
  csv: [say("CSV tables", "Tablas CSV"), say("For other programs, in a ZIP.", "Para otros programas, en un ZIP.")],
};

/** @param {{key: string, label: string, level: string}[]} places */
function briefCard(places) {
  const place = h("div");
  /** @param {string} level @param {string} label */
  function group(level, label) {
    const own = places.filter((found) => found.level === level);
    own.sort((a, b) => a.label.localeCompare(b.label, lang));
    const options = own.map((found) => h("option", { value: found.key }, found.label));
    return own.length > 0 && h("optgroup", { label }, options);
  }
  const chosen = h(
    "select",
    {},
    h("option", { value: "" }, say("All the schools", "Todas las sedes")),
    group("department", say("Departments", "Departamentos")),
    group("municipality", say("Municipalities or districts", "Municipios o distritos")),
  );
  function save() {
    const name = fold(chosen.selectedOptions[0].text).replace(/\W+/g, "-").replace(/-$/, "");
    return saveFile("/brief", chosen.value ? { place: chosen.value } : {}, `${say("brief", "resumen")}-${name}.pdf`, place);
  }
  return card(
    say("A two-page brief", "Un resumen de dos páginas"),
    h("p.soft", {}, say("For a mayor or a secretary.", "Para la alcaldía, la gobernación o la secretaría.")),
    h(
      "div.row.entries",
      {},
      labelled(say("Place", "Lugar"), chosen),
      button(say("Download the brief", "Descargar el resumen"), save, ".main"),
    ),
    place,
  );
}

function sheetCard() {
  const [found, place] = [h("div"), h("div")];
  const typed = h("input", { type: "search", maxLength: 200 });
  /** @param {{id: string, name: string | null, municipality: string | null}} school */
  const offer = ({ id, name, municipality }) =>
    h(
      "li",
      {},
      h("span", {}, name ?? id, h("span.soft", {}, ` · ${[municipality, id].filter(Boolean).join(" · ")}`)),
      h("button.button", { onclick: () => saveSheet(id, place), "aria-label": `PDF: ${name ?? id}` }, "PDF"),
    );
  const search = reporting(place, async () => {
    const words = typed.value;
    const schools = await request("GET", `/search?${new URLSearchParams({ lang, words })}`);
    const none = h("p.soft", { role: "status" }, say("No school matches.", "Ninguna sede coincide."));
    if (words === typed.value) fill(found, schools.length ? h("ul.offers", {}, schools.map(offer)) : none);
  });
  let timer = 0;
  typed.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(search, TYPING_MS);
  };
  search();
  const about = say(
    "Its result and the calculation behind it, for an engineer to check and sign.",
    "Su resultado y el cálculo que lo sustenta, para que un ingeniero lo revise y lo firme.",
  );
  return card(
    say("One school's PDF", "El PDF de una sede"),
    h("p.soft", {}, about),
    labelled(say("Search by name, code or municipality", "Buscar por nombre, código o municipio"), typed),
    found,
    place,
  );
}

/** @returns {Promise<import("./pages.js").Shown>} */
export async function downloadsPage() {
  const held = await overview();
  if (!held.buildings) return needsSchools();
  const [places, jobs] = await Promise.all([request("GET", `/places?lang=${lang}`), listJobs()]);
  const offers = Object.entries(FORMATS)
    .filter(([format]) => held.formats.includes(format))
    .map(([format, [label, about]]) => {
      const place = h("div");
      const offer = { label, kind: format, path: "/jobs/results", query: { format } };
      return h("li", {}, h("span", {}, about), downloadButton(offer, jobs, place), place);
    });
  const whole = card(say("The whole list", "La lista completa"), h("ul.offers.even", {}, offers));
  return { element: h("main.narrow", {}, briefCard(places), whole, sheetCard()) };
}
