// @ts-check
// Linking a school whose name was typed to its row in the registry.

import { fill, h, labelled } from "../../js/dom.js";
import { say } from "../../js/language.js";
import { placeName } from "../../js/model.js";
import { actionButton, card, reporting } from "../parts.js";
import { decide, read, schoolLink, whole } from "./shared.js";

/** @typedef {{school_id: string, school_name: string, admin_code?: string | null, municipality: string | null, distance_m?: number | null}} Match */
/** @typedef {{school_id: string, school_name: string | null, matches: Match[]}} Typed */

const WHY = say(
  "Until it is linked, the school is listed twice: as it was typed, and as unvisited in the registry.",
  "Mientras no se vincule, la sede aparece dos veces: como se escribió, y sin visitar en el registro oficial.",
);

/** @param {Typed} typed @param {Match[]} matches @param {(code: string) => unknown} linked */
function choices(typed, matches, linked) {
  const problem = h("div");
  const choice = (/** @type {Match} */ match) => {
    const about = [
      match.school_id,
      placeName(match.admin_code) ?? match.municipality,
      match.distance_m != null && say(`${whole(match.distance_m)} m away`, `a ${whole(match.distance_m)} m`),
    ];
    const link = actionButton(say("It is this one", "Es esta"), problem, async () => {
      await decide({ kind: "link", school_id: typed.school_id, value: match.school_id });
      await linked(match.school_id);
    });
    link.setAttribute("aria-label", `${link.textContent}: ${match.school_name}`);
    const name = h("span", {}, match.school_name, h("div.soft", {}, about.filter(Boolean).join(" · ")));
    return h("li", {}, name, link);
  };
  return [h("ul.choices", {}, matches.map(choice)), problem];
}

/** @param {Typed[]} schools @param {() => unknown} refresh */
export const typedCard = (schools, refresh) =>
  schools.length > 0 &&
  card(
    say("Typed names that match the registry", "Nombres escritos que coinciden con el registro oficial"),
    h("p.soft", {}, WHY),
    schools.map((typed) =>
      h("div.card", {}, h("h3", {}, schoolLink(typed)), choices(typed, typed.matches, refresh)),
    ),
  );

/** For one school that is in no uploaded file. @param {Typed} typed */
export function linkCard(typed) {
  const linked = (/** @type {string} */ code) => (location.hash = `#/school/${encodeURIComponent(code)}`);
  const found = h("div", {}, choices(typed, typed.matches, linked));
  const search = h("input", { type: "search", required: true, maxLength: 200 });
  const onsubmit = reporting(found, async (/** @type {Event} */ event) => {
    event.preventDefault();
    const { schools } = await read("/coverage/schools", [
      ["search", search.value],
      ["listed", "true"],
      ["limit", "10"],
    ]);
    const none = h(
      "p",
      {},
      say("No school has that name or code.", "Ninguna sede tiene ese nombre o código."),
    );
    fill(found, schools.length ? choices(typed, schools, linked) : none);
  });
  return card(
    say("Is it in the registry?", "¿Está en el registro oficial?"),
    h("p.soft", {}, WHY),
    found,
    h(
      "form.row.entries",
      { onsubmit },
      labelled(say("Name or code", "Nombre o código"), search),
      h("button.button", {}, say("Search", "Buscar")),
    ),
  );
}
