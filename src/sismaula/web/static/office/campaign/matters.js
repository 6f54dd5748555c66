// @ts-check
// A block's dangers and conflicts, and the form that clears or settles each.

import { h, labelled, tag } from "../../js/dom.js";
import { say, showTime } from "../../js/language.js";
import { reporting } from "../parts.js";
import { decide } from "./shared.js";

/** @typedef {{answer: string, by: string, at: string, record_id: string | null, withdrawn: boolean}} Said */
/** @typedef {{value: string | number | null, label: string, clears: boolean}} Offered */
/** @typedef {{name: string, question: string, answer: string, danger: boolean, open: boolean, said: Said[], keys: string[], offered: Offered[]}} Matter */
/** @typedef {{id: string, name: string | null, occupants: number | null, gone: boolean, record_ids: string[], crossed: string[], matters: Matter[]}} Block */

/** @param {Said} said */
const saying = ({ answer, by, at, record_id, withdrawn }) =>
  h(
    "li",
    {},
    h("strong", {}, answer),
    " · ",
    record_id ? h("a", { href: `#/record/${record_id}` }, by) : by,
    ` · ${showTime(at)} `,
    withdrawn && tag(say("Since changed or removed", "Luego cambiado o retirado")),
  );

/** @param {string} school_id @param {Block} block @param {Matter} matter @param {() => unknown} refresh */
export function matterCard(school_id, block, matter, refresh) {
  const problem = h("div");
  const options = matter.offered.map(({ label }, value) => h("option", { value }, label));
  const answer = h("select", {}, options);
  const note = h("input", { maxLength: 1000 });
  const send = h("button.button");
  const offered = () => matter.offered[answer.selectedIndex];
  answer.onchange = () => {
    note.required = offered().clears;
    send.classList.toggle("main", offered().clears);
    send.textContent = offered().clears
      ? say("Clear the danger", "Levantar el peligro")
      : say("Use this answer", "Usar esta respuesta");
  };
  answer.onchange();
  const onsubmit = reporting(problem, async (/** @type {Event} */ event) => {
    event.preventDefault();
    const about = { school_id, block_id: block.id, name: matter.name, overrules: matter.keys };
    await decide({ kind: "answer", ...about, value: offered().value, note: note.value });
    await refresh();
  });
  const warning = say(
    "A danger stays until you clear it here. Do so only if it was a mistake or has been mended; your name and reason are kept.",
    "Un peligro sigue hasta que usted lo levante aquí. Hágalo solo si fue un error o ya se reparó; quedan su nombre y el motivo.",
  );
  return h(
    "div.card",
    { "data-matter": matter.name },
    h(
      "h3",
      {},
      `${block.name ?? block.id} › ${matter.question}: ${matter.answer} `,
      matter.danger && tag(say("Danger", "Peligro"), ".alarm"),
      matter.open && tag(say("To be decided", "Por decidir"), ".warn"),
    ),
    h("ul", {}, matter.said.map(saying)),
    matter.danger && h("p.soft", {}, warning),
    h(
      "form.row.entries",
      { onsubmit },
      labelled(say("The answer that holds", "Respuesta que vale"), answer),
      labelled(say("Reason", "Motivo"), note),
      send,
    ),
    problem,
  );
}
