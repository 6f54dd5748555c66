// @ts-check
// One school: its blocks, whether they are all, its dangers and conflicts, and what has been decided.

import { ask, h, notice, tag } from "../../js/dom.js";
import { say } from "../../js/language.js";
import { actionButton, card, table } from "../parts.js";
import { linkCard } from "./linking.js";
import { matterCard } from "./matters.js";
import { decide, decisionTable, livePage, read, stateTag, whole } from "./shared.js";

/**
 * @typedef {import("./linking.js").Typed & {
 *   pupils: number | null, state: import("./shared.js").State, confirmed: boolean, doubt: string | null,
 *   blocks: import("./matters.js").Block[], listed: boolean, linked: string[],
 *   history: import("./shared.js").Decided[]}} School
 */

/** @param {string} code @returns {Promise<School>} */
export const readSchool = (code) => read("/review/school", [["school_id", code]]);

/**
 * The school's dangers, conflicts and decisions, or those of one record's blocks.
 * @param {School} school @param {() => unknown} refresh @param {string} [recordId]
 */
export function decisionCards(school, refresh, recordId) {
  const matters = school.blocks
    .filter((block) => !recordId || block.record_ids.includes(recordId))
    .flatMap((block) => block.matters.map((matter) => matterCard(school.school_id, block, matter, refresh)));
  return [
    matters.length > 0 && card(say("Dangers and conflicts", "Peligros y conflictos"), matters),
    school.history.length > 0 &&
      card(
        say("Decisions on this school", "Decisiones sobre esta sede"),
        decisionTable(school.history, false),
      ),
  ];
}

/** @param {import("./matters.js").Block} block */
function blockRow({ id, name, gone, occupants, record_ids, crossed }) {
  const records = record_ids.map((record, at) =>
    h(
      "div",
      {},
      h("a", { href: `#/record/${record}` }, `${say("Record", "Registro")} ${at + 1}`),
      " ",
      crossed.includes(record) && tag(say("Answers in conflict", "Respuestas en conflicto"), ".warn"),
    ),
  );
  const removed =
    gone && tag(say("Removed; it stays for its danger", "Retirado; sigue por su peligro"), ".warn");
  return [
    [name ?? id, " ", removed],
    occupants === null ? "—" : whole(occupants),
    records.length ? records : "—",
  ];
}

/** @param {School} school @param {() => unknown} refresh */
function blocksCard(school, refresh) {
  const { school_id, pupils, state, confirmed } = school;
  const problem = h("div");
  /** @param {string} label @param {object} decision @param {string} [question] */
  const action = (label, decision, question) =>
    actionButton(label, problem, async () => {
      if (question && !(await ask(question, label))) return;
      await decide(decision);
      await refresh();
    });
  const of = pupils ? say(` It has ${whole(pupils)} pupils.`, ` Tiene ${whole(pupils)} estudiantes.`) : "";
  const sure = say(
    `Is no block of this school missing?${of} From now on only the occupants of its surveyed blocks will count.`,
    `¿No falta ningún bloque de esta sede?${of} En adelante solo contarán los ocupantes de sus bloques encuestados.`,
  );
  const all = { kind: "complete", school_id, value: !confirmed };
  return card(
    school.school_name ?? school_id,
    h(
      "p",
      {},
      stateTag(state),
      h("span.soft", {}, school_id, pupils && ` · ${whole(pupils)} ${say("pupils", "estudiantes")}`),
    ),
    school.doubt && notice(`${school.doubt}.`),
    table(
      say("Block|Occupants|Records", "Bloque|Ocupantes|Registros").split("|"),
      school.blocks.map(blockRow),
    ),
    h(
      "div.row",
      {},
      confirmed
        ? action(say("Take back the confirmation", "Retirar la confirmación"), all)
        : (state === "partly" || (state === "visited" && school.doubt)) &&
            action(say("These are all its blocks", "Estos son todos sus bloques"), all, sure),
      school.linked.map((code) =>
        action(`${say("Unlink", "Desvincular")} ${code}`, { kind: "link", school_id: code, value: null }),
      ),
    ),
    problem,
  );
}

/** @param {string} code As it is in the address. */
export const schoolPage = (code) =>
  livePage(
    () => readSchool(decodeURIComponent(code)),
    (school, refresh) => [
      blocksCard(school, refresh),
      !school.listed && school.blocks.length > 0 && linkCard(school),
      decisionCards(school, refresh),
    ],
  );
