// @ts-check
// Who is surveying, where there is no server to sign in to.

import { h, labelled } from "./dom.js";
import { say } from "./language.js";
import { schoolList } from "./schools.js";
import { settings } from "./storage.js";

/** @import { Member } from "./types.js" */

/**
 * @param {Member | undefined} member
 * @param {() => void} saved
 */
export async function introductionCard(member, saved) {
  const teams = [...new Set((await schoolList()).all.flatMap((school) => school.team ?? []))];
  teams.sort((a, b) => a.localeCompare(b, "es", { numeric: true }));
  const name = h("input", { required: true, maxLength: 80, value: member?.name, autocomplete: "name" });
  const team = h(
    "select",
    {},
    h("option", { value: "" }, say("None", "Ninguno")),
    teams.map((value) => h("option", { value, selected: value === member?.team }, value)),
  );
  /** @param {Event} event */
  async function onsubmit(event) {
    event.preventDefault();
    await settings.put("member", { name: name.value.trim(), team: team.value || null });
    saved();
  }
  return h(
    "form.card",
    { onsubmit },
    h("h2", {}, say("Who is surveying?", "¿Quién hace las encuestas?")),
    labelled(say("Your name", "Su nombre"), name),
    teams.length > 0 && labelled(say("Your team", "Su equipo"), team),
    h("button.button.main.wide", {}, say("Save", "Guardar")),
  );
}
