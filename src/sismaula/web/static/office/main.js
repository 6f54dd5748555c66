// Starts the coordinator's page, shows the part that the address names and keeps it up to date.

import { request } from "../js/api.js";
import { ask, button, fill, h, linkButton, notice, tabs } from "../js/dom.js";
import { otherLanguage, say, switchLanguage } from "../js/language.js";
import { loadSpec } from "../js/model.js";
import { joinCard, takeLink } from "../js/session.js";
import { settings } from "../js/storage.js";
import { enter, isLocal, startAgainCard } from "./local.js";
import { PAGES } from "./pages.js";

const POLL_MS = 10_000;
const TICK_MS = 250;
const MENU = Object.keys(PAGES).filter((name) => PAGES[name].title);
const app = document.getElementById("app");
const connection = notice("", ".bad");
let turn = 0;
let shown = {};
let failing = false;

function frame(content, ...actions) {
  app.classList.remove("busy");
  fill(
    app,
    h("header.bar", {}, h("h1", {}, "sismaula"), actions, button(otherLanguage, switchLanguage)),
    content,
  );
}

async function signOut() {
  if (
    !(await ask(
      say("You will need your link to sign in again.", "Necesitará su enlace para volver a entrar."),
      say("Sign out", "Salir"),
    ))
  )
    return;
  await request("DELETE", "/session");
  await settings.remove("member");
  route();
}

async function signIn(link, refusal) {
  const member = await settings.get("member");
  shown = {};
  frame(
    h(
      "div.content",
      {},
      h(
        "main.narrow",
        {},
        isLocal(member) && !link
          ? startAgainCard()
          : joinCard({ link, name: member?.name, reason: member && refusal?.message, joined: route }),
      ),
    ),
  );
}

async function route() {
  const mine = ++turn;
  await enter();
  const link = takeLink();
  const [, asked, id] = location.hash.split("/");
  const name = Object.hasOwn(PAGES, asked) ? asked : "ranking";
  let page;
  app.classList.add("busy");
  try {
    await request("GET", "/status"); // Only a coordinator may ask for it.
    page = await PAGES[name].open(id);
  } catch (error) {
    if (["signed_out", "coordinator_only"].includes(error.code)) return signIn(link, !link && error);
    page = { element: h("main", {}, notice(error.message, ".bad")), refresh: route };
  }
  const local = isLocal(await settings.get("member"));
  if (mine !== turn) return;
  shown = page;
  const menu = tabs(
    MENU.map((key) => [PAGES[key].title, `#/${key}`]),
    MENU.indexOf(PAGES[name].under ?? name),
  );
  frame(
    [menu, fill(connection), h("div.content", {}, page.element)],
    linkButton(say("Form", "Formulario"), "/"),
    !local && button(say("Sign out", "Salir"), signOut),
  );
}

async function poll() {
  if (!shown.refresh || document.hidden) return;
  try {
    await shown.refresh();
    fill(connection);
    failing = false;
  } catch (error) {
    failing = true; // A page that is signed out must not use up its address's rate.
    fill(
      connection,
      `${error.message} ${say("This page may be out of date.", "Esta página puede estar desactualizada.")}`,
    );
  }
}

async function start() {
  await loadSpec();
  addEventListener("hashchange", route);
  await route();
  for (let last = Date.now(); ; ) {
    await new Promise((resolve) => setTimeout(resolve, TICK_MS));
    if (Date.now() - last < ((!failing && shown.everyMs) || POLL_MS)) continue;
    await poll();
    last = Date.now();
  }
}

start();
