// @ts-check
// The user's own boundaries, drawn on every map.

import { request } from "../js/api.js";
import { fileButton, fill, h } from "../js/dom.js";
import { say } from "../js/language.js";
import { actionButton, card, reporting } from "./parts.js";
import { sendFile } from "./transfer.js";

/** @param {string | null} current The name of the file in use. @returns {HTMLElement} */
export function boundariesCard(current) {
  const [actions, place] = [h("div.row"), h("div")];
  const send = reporting(place, async (/** @type {File[]} */ [file]) => {
    const kept = await sendFile("PUT", "/boundaries", file, place);
    if (kept) show(kept.name);
  });
  async function remove() {
    await request("DELETE", "/boundaries");
    show(null);
  }
  /** @param {string | null} name */
  function show(name) {
    const label = name ? say("Change them", "Cambiarlos") : say("Add boundaries", "Agregar límites");
    fill(
      actions,
      name && h("span", { role: "status" }, say(`In use: ${name}`, `En uso: ${name}`)),
      fileButton(label, { name: "boundaries" }, send),
      name && actionButton(say("Remove the boundaries", "Quitar los límites"), place, remove, ".danger"),
    );
  }
  show(current);
  const about = say(
    "Optional. Districts or neighbourhoods to draw on the maps: GeoJSON, KML, KMZ, GeoPackage or a zipped shapefile.",
    "Opcional. Veredas, comunas o distritos para dibujar en los mapas: GeoJSON, KML, KMZ, GeoPackage o un shapefile en ZIP.",
  );
  return card(say("Boundaries on the map", "Límites en el mapa"), h("p.soft", {}, about), actions, place);
}
