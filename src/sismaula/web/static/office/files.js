// Files out and in: the workbook, spreadsheets and registries, and phones' exports.

import { API } from "../js/api.js";
import { checkbox, h, linkButton } from "../js/dom.js";
import { lang, say } from "../js/language.js";
import { backupCard } from "./backup.js";
import { boundariesCard } from "./boundaries.js";
import { listJobs } from "./jobs.js";
import { overview } from "./overview.js";
import { card } from "./parts.js";
import { uploadsCard } from "./uploads.js";
import { templateCard } from "./welcome.js";

function workbookCard() {
  const address = (contacts) => `${API}/workbook?lang=${lang}&contacts=${contacts}`;
  const link = linkButton(say("Download the workbook", "Descargar el libro"), address(false));
  const contacts = checkbox(
    say(
      "Include contact details, and the uploaded files' other columns",
      "Incluir datos de contacto y las demás columnas de los archivos subidos",
    ),
    false,
    (checked) => (link.href = address(checked)),
  );
  const about = say(
    "The answers behind the list, from files and phones together. sismaula can read it again.",
    "Las respuestas que sustentan la lista, de archivos y teléfonos. sismaula lo puede volver a leer.",
  );
  return card(say("All your data in one workbook", "Todos sus datos en un libro"), h("p.soft", {}, about), h("div.row", {}, link, contacts));
}

export async function filesPage() {
  const [uploads, held, jobs] = await Promise.all([uploadsCard(), overview(), listJobs()]);
  const cards = [uploads, backupCard(jobs), workbookCard(), boundariesCard(held.boundaries), templateCard()];
  return { element: h("main.narrow", {}, cards) };
}
