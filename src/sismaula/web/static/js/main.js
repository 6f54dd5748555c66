// Starts the form, and shows the page that the address names.

import { request } from "./api.js";
import { fill, h, linkButton, notice } from "./dom.js";
import { followOtherTabs, openDraft, recoverDrafts } from "./drafts.js";
import { editorPage } from "./editor.js";
import { handoverPage } from "./handover.js";
import { homePage } from "./home.js";
import { say } from "./language.js";
import { loadSpec } from "./model.js";
import { installForm, reloadButton } from "./readiness.js";
import { adopt } from "./records.js";
import { takeLink } from "./session.js";
import { records, settings } from "./storage.js";
import { keepSending } from "./sync.js";

const STORAGE_LOST = say(
  "The browser cannot reach what the phone has stored. Reload; if that fails, restart the phone. Do not clear the browser's data.",
  "El navegador no logra leer lo guardado en el teléfono. Recargue; si no basta, reinicie el teléfono. No borre los datos del navegador.",
);
const app = document.getElementById("app");
let leaving = new AbortController();
let open;

/** A coordinator who tries out a surveyor's link stays a coordinator. */
async function noteLink() {
  const link = takeLink();
  if (!link) return;
  const coordinates = (await settings.get("member"))?.role === "coordinator";
  const member = coordinates && (await request("GET", "/session").catch(() => null));
  if (!member) await settings.put("link", link);
}

async function page(signal, [kind, id, step, block]) {
  if (kind === "fetch") {
    await adopt(id);
    location.replace(`#/edit/${id}/0`);
    return [];
  }
  if (kind !== "edit" || !open) await recoverDrafts().catch(() => {}); // A full phone keeps them for later.
  open = kind === "edit" ? await openDraft(id) : undefined;
  if (kind === "handover") return handoverPage();
  return open ? editorPage(open, Number(step) || 0, block ? Number(block) : undefined) : homePage(signal);
}

async function route() {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  await noteLink();
  const steps = location.hash.split("/").slice(1);
  const content = await page(signal, steps).catch((error) =>
    h(
      "main",
      {},
      notice(error instanceof DOMException ? STORAGE_LOST : error.message, ".bad"),
      h("div.row", {}, linkButton(say("Home", "Inicio"), "#/"), reloadButton()),
    ),
  );
  if (signal.aborted) return;
  fill(app, content);
  const name = CSS.escape(steps[4] ?? "");
  const named = app.querySelectorAll(`[data-question="${name}"], [data-part="${name}"]`);
  const target = [...named].find((element) => !element.closest("[hidden]"));
  target?.closest("details")?.setAttribute("open", "");
  if (target) target.scrollIntoView();
  else scrollTo(0, 0);
}

/** A tab that was asleep has missed what the others told it. */
async function catchUp() {
  if (open && !document.hidden && (await records.get(open.id))?.changedAt > open.changedAt) route();
}

function failed(error) {
  const text = say(
    "Something failed, and the last step may not be saved. Check that the phone has free space.",
    "Algo falló y puede que el último paso no se haya guardado. Revise que el teléfono tenga espacio libre.",
  );
  app.prepend(notice(`${text} (${error?.name})`, ".alarm"));
  scrollTo(0, 0);
}

async function start() {
  installForm();
  await loadSpec();
  addEventListener("hashchange", route);
  document.addEventListener("visibilitychange", catchUp);
  followOtherTabs((id) => id === open?.id && route());
  await route();
  keepSending();
}

addEventListener("unhandledrejection", (event) => failed(event.reason));
start();
