// The report, kept up to date.

import { API, request } from "../js/api.js";
import { button, fill, h } from "../js/dom.js";
import { lang, say } from "../js/language.js";
import { attentionNotice } from "./campaign/attention.js";
import { nextStep } from "./next-step.js";
import { overview } from "./overview.js";
import { reportFrame, swapIn } from "./report-frame.js";
import { inTurn } from "./turns.js";
import { welcome } from "./welcome.js";

export async function rankingPage() {
  const [notices, news, body] = [h("div"), h("div"), h("div.framed")];
  const element = h("div.report", {}, notices, news, body);
  let shown, drawn, frame;
  const renew = inTurn(refresh);
  const changed = () => renew(true);
  async function show() {
    const held = await overview();
    shown = drawn = held.stamp;
    const title = say("Ranked list and map", "Lista de prioridades y mapa");
    const ranked = held.buildings > 0;
    frame = ranked && reportFrame(`${API}/report?lang=${lang}&framed=true`, title, news);
    if (frame) await swapIn(frame, body);
    else fill(body, !held.unreadable && welcome(changed));
    fill(news);
    fill(notices, nextStep(held, changed));
    if (ranked) attentionNotice().then((node) => held.stamp === shown && node && notices.prepend(node));
  }
  /** Someone who is using the report, or dropping files, is told and keeps their place. */
  async function refresh(asked) {
    const { stamp } = await request("GET", "/status");
    if (stamp === (asked ? drawn : shown)) return;
    if (asked) return show();
    if (document.activeElement !== frame && !body.querySelector(".drop ~ div:not(:empty)")) return show();
    shown = stamp;
    const update = button(say("Update", "Actualizar"), changed);
    fill(news, h("p.notice.good", { role: "status" }, say("New data have arrived.", "Llegaron datos nuevos."), update));
  }
  await show();
  return { element, refresh: renew, everyMs: 200 };
}
