// Pieces that the coordinator's pages share.

import { button, fill, h, notice, tag } from "../js/dom.js";
import { count, say } from "../js/language.js";

export function table(headers, rows) {
  const line = (cells) =>
    h(
      "tr",
      {},
      cells.map((cell, at) =>
        h("td", { "data-header": headers[at] }, typeof cell === "number" ? String(cell) : cell),
      ),
    );
  return h(
    "div.scroll",
    {},
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          headers.map((text) => h("th", {}, text)),
        ),
      ),
      h("tbody", {}, rows.map(line)),
    ),
  );
}

export const card = (title, ...content) => h("section.card", {}, h("h2", {}, title), content);

/** Wrap an action, so that a refusal shows in `place`. */
export function reporting(place, action) {
  return async (...given) => {
    try {
      await action(...given);
    } catch (error) {
      fill(place, notice(error.message, ".bad"));
      place.scrollIntoView({ block: "nearest" });
    }
  };
}

export const actionButton = (label, place, action, look) => button(label, reporting(place, action), look);

export function stateTags(summary) {
  const tags = [
    summary.restrict_use && tag(say("Restrict use", "Restringir el uso"), ".alarm"),
    summary.conflict && tag(say("Versions in conflict", "Versiones en conflicto"), ".warn"),
    summary.unfinished && tag(say("Unfinished", "Sin terminar"), ".warn"),
    summary.unused.length > 0 && tag(say("Answers not used", "Respuestas sin usar"), ".warn"),
    summary.media_missing > 0 &&
      tag(
        count(summary.media_missing, "file to come|files to come", "archivo por llegar|archivos por llegar"),
        ".warn",
      ),
    summary.set_aside && tag(say("Set aside", "Apartado")),
  ].filter(Boolean);
  return tags.length ? tags : tag(say("Received whole", "Recibido completo"), ".good");
}
