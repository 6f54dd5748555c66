// @ts-check
// The office that `sismaula open` starts on one's own computer, where nobody is asked to sign in.

import { h } from "../js/dom.js";
import { say } from "../js/language.js";
import { join } from "../js/session.js";
import { settings } from "../js/storage.js";
import { card } from "./parts.js";

/** Sign in with the secret that the address has just brought, and take it out of the address. */
export async function enter() {
  const secret = location.hash.match(/^#enter=(.+)/)?.[1];
  if (!secret) return;
  history.replaceState(null, "", location.pathname);
  const member = await join(secret).catch(() => ({})); // The page then says how to start again.
  await settings.put("member", { ...member, local: true });
}

/** @param {{local?: boolean} | undefined} member */
export const isLocal = (member) => Boolean(member?.local);

/** @returns {HTMLElement} */
export function startAgainCard() {
  const text = say(
    "Double-click Abrir sismaula again, or run sismaula open. Your data are safe.",
    "Haga doble clic otra vez en Abrir sismaula, o ejecute sismaula open. Sus datos están guardados.",
  );
  return card(say("This page has been closed", "Esta página se cerró"), h("p", {}, text));
}
