// @ts-check
// What waits for the coordinator's decision.

import { h, linkButton, notice, tag } from "../../js/dom.js";
import { count, say } from "../../js/language.js";
import { card, table } from "../parts.js";
import { read, schoolLink } from "./shared.js";

/** @typedef {{school_id: string, school_name: string | null, danger: boolean, conflicts: string[]}} Dispute */
/** @typedef {{disputed: number, dangers: number, disputes: Dispute[]}} Review */

/** @param {Review} review */
const summary = ({ disputed, dangers }) =>
  `${count(disputed, "school has|schools have", "sede tiene|sedes tienen")} ` +
  say("answers in conflict", "respuestas en conflicto") +
  (dangers ? say(`, ${dangers} with a sign of danger`, `, ${dangers} con señal de peligro`) : "") +
  say(". The worse answer counts until you decide.", ". Cuenta la peor respuesta hasta que usted decida.");

/** A line for the top of another page, if anything waits. @returns {Promise<HTMLElement | null>} */
export async function attentionNotice() {
  /** @type {Review} */
  const review = await read("/review");
  return review.disputed
    ? notice([summary(review), " ", linkButton(say("Review", "Revisar"), "#/campaign")])
    : null;
}

/** @param {Review} review */
export const disputesCard = (review) =>
  review.disputed > 0 &&
  card(
    say("Waiting for your decision", "Esperan su decisión"),
    h("p", {}, summary(review)),
    table(
      say("School|Conflict", "Sede|Conflicto").split("|"),
      review.disputes.map((dispute) => [
        [schoolLink(dispute), " ", dispute.danger && tag(say("Danger", "Peligro"), ".alarm")],
        dispute.conflicts.map((text) => h("div", {}, text)),
      ]),
    ),
  );
