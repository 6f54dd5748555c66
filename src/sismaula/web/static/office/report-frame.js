// @ts-check
// A report inside the office's page.

import { request } from "../js/api.js";
import { fill, h, notice } from "../js/dom.js";
import { lang, say } from "../js/language.js";
import { saveFile } from "./transfer.js";

/** The report does not load the office's styles. */
const LOOK =
  "padding: 0.45rem 0.9rem; border: 1px solid #17425f; border-radius: 8px; background: #fff; color: #17425f; font-weight: 600";

/** @param {string} id @param {HTMLElement} place */
export const saveSheet = (id, place) =>
  saveFile("/sheet", { id }, `${say("school", "sede")}-${id.replace(/[^\w-]+/g, "_")}.pdf`, place);

/**
 * An opened building gets a button for its school's PDF, and its survey opens in the office's own page.
 * @param {string} address
 * @param {string} title
 * @param {HTMLElement} place Where a download shows its progress.
 * @returns {HTMLIFrameElement}
 */
export function reportFrame(address, title, place) {
  const frame = h("iframe", { title, src: address });
  // The ranking's report holds no details, which take long to write for every building.
  frame.detailsOf = (/** @type {string} */ id, /** @type {number} */ row) =>
    request("GET", `/report/details?${new URLSearchParams({ lang, id, rank: String(row + 1) })}`).catch((error) => {
      fill(place, notice(error.message, ".bad"));
      return {};
    });
  frame.onload = () => {
    const page = frame.contentDocument;
    // The office leaves a report that has the focus alone, and scrolling it is using it too.
    page?.addEventListener("wheel", () => page.hasFocus() || frame.focus({ preventScroll: true }), { passive: true });
    page?.addEventListener("click", (/** @type {any} */ event) => {
      const link = event.target.closest('a[href^="/office#"]');
      if (!link) return;
      event.preventDefault();
      location.hash = link.hash;
    });
    page?.addEventListener("sismaula:opened", (/** @type {CustomEvent} */ { detail }) => {
      const onclick = () => saveSheet(detail.school_id || detail.id, place);
      const label = say("This school's PDF", "PDF de esta sede");
      const offer = h("p", {}, h("button", { type: "button", onclick, style: LOOK }, label));
      (detail.element.querySelector(".verdict") ?? detail.element.lastElementChild).after(offer);
    });
  };
  return frame;
}

/**
 * Put a report in `box`. The one that is there stays until the new one has loaded, so the page never blinks.
 * @param {HTMLIFrameElement} frame
 * @param {HTMLElement} box
 */
export async function swapIn(frame, box) {
  const earlier = [...box.querySelectorAll("iframe")];
  if (!earlier.length) {
    const waiting = h("p.starting", { role: "status" }, say("Ranking the schools…", "Ordenando las sedes…"));
    frame.addEventListener("load", () => waiting.remove());
    fill(box, waiting, frame);
    return;
  }
  box.append(frame);
  // A frame that is not in the page never loads, and the person may leave at any moment.
  if (!frame.isConnected) return;
  await new Promise((resolve) => {
    const leaving = new MutationObserver(() => frame.isConnected || settle());
    const settle = () => resolve(leaving.disconnect());
    leaving.observe(document.body, { childList: true, subtree: true });
    frame.addEventListener("load", settle);
  });
  for (const old of earlier) old.remove();
}
