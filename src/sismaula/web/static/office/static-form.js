// @ts-check
// The phone form as a site that any HTTPS host can serve.

import { button, checkbox, h } from "../js/dom.js";
import { say } from "../js/language.js";
import { settings } from "../js/storage.js";
import { isLocal } from "./local.js";
import { card } from "./parts.js";
import { teamPage } from "./team.js";
import { saveFile } from "./transfer.js";

function staticFormCard() {
  const place = h("div");
  let schools = true;
  const save = () => saveFile("/form", { schools: String(schools) }, say("form.zip", "formulario.zip"), place);
  const steps = [
    say(
      "Download the form, and have its contents put on any https site, such as your office's. Updates go in the same folder.",
      "Descargue el formulario y pida que publiquen su contenido en cualquier sitio https, como el de su entidad. Las actualizaciones van en la misma carpeta.",
    ),
    say(
      "Send that address to the surveyors. Once opened, it works without signal.",
      "Envíe esa dirección a quienes encuestan. Una vez abierta, funciona sin señal.",
    ),
    say(
      "They send you their surveys as a file, by WhatsApp or e-mail. Drop it under Files.",
      "Ellos le mandan sus encuestas en un archivo, por WhatsApp o correo. Suéltelo en Archivos.",
    ),
  ];
  const listed = say(
    "Include the schools: names, codes, places, pupils, blocks and teams. Whoever has the address can read them, so name no team after a person.",
    "Incluir las sedes: nombre, código, lugar, estudiantes, bloques y equipo. Las puede leer quien tenga la dirección, así que no dé a un equipo el nombre de una persona.",
  );
  return card(
    say("Phones, with no server", "Teléfonos, sin servidor"),
    h("ol", {}, steps.map((step) => h("li", {}, step))),
    checkbox(listed, schools, (/** @type {boolean} */ checked) => (schools = checked)),
    h("div.row", {}, button(say("Download the form", "Descargar el formulario"), save, ".main")),
    place,
  );
}

/** Both ways for phones to join: by a link to this server, or with none. */
export async function phonesPage() {
  const page = await teamPage();
  // No phone can reach an office that runs on one's own computer.
  page.element[isLocal(await settings.get("member")) ? "prepend" : "append"](staticFormCard());
  return page;
}
